package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.SourceMap;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Failures.Failure;
import io.github.deeprl4fl.record.Failures.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Replaces a frame in inlined Kotlin code, whose line is not in its file, with the frames that a call would have had. */
final class InlinedFrames {
    private static final String INLINED = "<inlined>";

    /** Kotlin's stand-in for the library functions that it inlines without their lines. */
    private static final String NO_FILE = "fake.kt";

    private final ClassBytes classes;
    private final Map<String, Optional<SourceMap>> maps = new HashMap<>();

    private InlinedFrames(ClassBytes classes) {
        this.classes = classes;
    }

    /** The failures keep their indexes. */
    static Failures resolve(Failures found, ClassBytes classes) {
        InlinedFrames inlined = new InlinedFrames(classes);
        Map<Frame, Integer> frames = new LinkedHashMap<>();
        List<List<Integer>> replacements = new ArrayList<>();
        for (Frame frame : found.frames()) {
            replacements.add(inlined.expand(frame).stream()
                    .map(each -> frames.computeIfAbsent(each, any -> frames.size()))
                    .toList());
        }
        List<Failure> failures = found.failures().stream()
                .map(failure -> new Failure(
                        failure.type(),
                        failure.message(),
                        failure.frames().stream()
                                .flatMap(index -> replacements.get(index).stream())
                                .toList(),
                        failure.cause()))
                .toList();
        return new Failures(List.copyOf(frames.keySet()), failures);
    }

    private List<Frame> expand(Frame frame) {
        SourceMap map = frame.file() == null || !frame.file().endsWith(".kt")
                ? null
                : maps.computeIfAbsent(frame.className(), this::read).orElse(null);
        SourceMap.Position origin =
                map == null ? null : map.inlinedFrom(frame.line()).orElse(null);
        if (origin == null) {
            return List.of(frame);
        }
        List<Frame> frames = new ArrayList<>();
        if (!origin.file().equals(NO_FILE)) {
            frames.add(new Frame(origin.className(), INLINED, origin.file(), origin.line()));
        }
        int callLine = map.callSite(frame.line()).map(SourceMap.Position::line).orElse(0);
        frames.add(new Frame(frame.className(), frame.method(), frame.file(), callLine));
        return frames;
    }

    private Optional<SourceMap> read(String className) {
        try {
            return classes.find(className).map(SourceMap::of);
        } catch (IllegalArgumentException tooNew) {
            return Optional.empty();
        }
    }
}
