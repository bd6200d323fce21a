package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.TemporaryFolder;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.RecordWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Has the core score the methods in mid-run. It gets a record of only what bears on the scores: the files that failing
 * tests ran, and one of each group of passing tests that ran the same lines there.
 */
final class ModelShortlist {
    private record Question(String record, String model, int count, List<Copies> copies) {}

    /** So many more tests are like this one of the record. */
    private record Copies(int test, int count) {}

    /** All that the model asks of a passing test. */
    private record Likeness(LineSet lines, boolean inFailingClass) {}

    private record Answer(List<SourceMethod> methods) {}

    private record SourceMethod(String name, String file, int[] lines, double score, Double[] lineScores) {}

    private record Place(String file, int line) {}

    private final StageContext context;
    private final Coverage coverage;
    private final BitSet suspects;

    ModelShortlist(StageContext context, Coverage coverage, BitSet suspects) {
        this.context = context;
        this.coverage = coverage;
        this.suspects = suspects;
    }

    Shortlist ask(List<CaptureStage> finished, Consumer<RecordDraft> unfinished, int count) throws IOException {
        Core.require();
        BitSet inSuspectFiles = linesOfSuspectFiles();
        RecordDraft draft = RecordDraft.partial(context, coverage, suspects, inSuspectFiles);
        finished.forEach(stage -> stage.addTo(draft));
        unfinished.accept(draft);
        List<Copies> copies = addOtherTests(draft, inSuspectFiles);
        try (TemporaryFolder folder = TemporaryFolder.named("shortlist")) {
            Path file = folder.path().resolve("record.zip");
            RecordWriter.write(draft.toRecord(List.of(), List.of(), null), file);
            String model = Objects.toString(context.options().rank().model(), null);
            return toShortlist(
                    Core.ask("shortlist", new Question(file.toString(), model, count, copies), Answer.class));
        }
    }

    /** With the files that a suspect method has inlined from. */
    private BitSet linesOfSuspectFiles() {
        CodeIndex index = context.index();
        return index.linesIn(index.methodsTouching(suspects).stream()
                .flatMapToInt(method -> Arrays.stream(method.lines()))
                .mapToObj(line -> index.line(line).source())
                .collect(Collectors.toSet()));
    }

    private List<Copies> addOtherTests(RecordDraft draft, BitSet inSuspectFiles) {
        Set<String> failingClasses =
                coverage.failing().stream().map(test -> test.name().className).collect(Collectors.toSet());
        Map<Likeness, List<ObservedTest>> alike = new LinkedHashMap<>();
        for (ObservedTest test : coverage.tests()) {
            if (!draft.hasTest(test)) {
                boolean inFailingClass = failingClasses.contains(test.name().className);
                alike.computeIfAbsent(
                                new Likeness(test.lines().within(inSuspectFiles), inFailingClass),
                                any -> new ArrayList<>())
                        .add(test);
            }
        }
        List<Copies> copies = new ArrayList<>();
        alike.values().forEach(tests -> copies.add(new Copies(draft.test(tests.get(0)), tests.size() - 1)));
        return copies;
    }

    private Shortlist toShortlist(Answer answer) {
        Map<Place, List<CodeIndex.Method>> compiledAt = new HashMap<>();
        Map<Place, Integer> ids = new HashMap<>();
        for (CodeIndex.Method method : context.index().methodsTouching(suspects)) {
            Arrays.stream(method.lines()).filter(suspects::get).forEach(id -> {
                CodeIndex.Line line = context.index().line(id);
                Place place = new Place(line.source().path(), line.number());
                ids.put(place, id);
                compiledAt.computeIfAbsent(place, any -> new ArrayList<>()).add(method);
            });
        }
        List<Shortlist.Entry> entries = new ArrayList<>();
        for (SourceMethod method : answer.methods()) {
            Set<CodeIndex.Method> compiled = new LinkedHashSet<>();
            Map<Integer, Double> lineScores = new LinkedHashMap<>();
            for (int at = 0; at < method.lines().length; at++) {
                Place place = new Place(method.file(), method.lines()[at]);
                compiled.addAll(compiledAt.getOrDefault(place, List.of()));
                if (ids.containsKey(place) && method.lineScores()[at] != null) {
                    lineScores.put(ids.get(place), method.lineScores()[at]);
                }
            }
            entries.add(new Shortlist.Entry(method.name(), method.score(), List.copyOf(compiled), lineScores));
        }
        return new Shortlist(entries, true);
    }
}
