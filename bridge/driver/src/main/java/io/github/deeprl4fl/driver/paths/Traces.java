package io.github.deeprl4fl.driver.paths;

import io.github.deeprl4fl.agent.wire.Paths;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.stage.CodeTable;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.record.Call;
import io.github.deeprl4fl.record.Trace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Puts a test's paths into the record's terms, as far as they lead through the methods that failing tests entered. */
final class Traces {
    private final RecordDraft draft;
    private final CodeTable code;
    private final BitSet suspectMethodIds = new BitSet();
    private final BitSet linesOfSuspectMethods = new BitSet();

    Traces(RecordDraft draft) {
        this.draft = draft;
        code = draft.code();
        for (CodeIndex.Method method : draft.suspectMethods()) {
            suspectMethodIds.set(method.id());
            Arrays.stream(method.lines()).forEach(linesOfSuspectMethods::set);
        }
    }

    Trace of(ObservedTest test, Paths paths) {
        int[] kept = IntStream.range(0, paths.lines.length)
                .filter(at -> linesOfSuspectMethods.get(paths.lines[at]))
                .toArray();
        List<Trace.Path> methods = paths.methods.stream()
                .filter(path -> suspectMethodIds.get(path.method))
                .map(path -> new Trace.Path(
                        code.method(path.method),
                        path.invocations.stream().map(this::steps).toList()))
                .sorted(Comparator.comparingInt(Trace.Path::method))
                .toList();
        List<Call> calls = IntStream.iterate(0, at -> at < paths.calls.length, at -> at + 2)
                .filter(at -> linesOfSuspectMethods.get(paths.calls[at]) && suspectMethodIds.get(paths.calls[at + 1]))
                .mapToObj(at -> new Call(code.line(paths.calls[at]), code.method(paths.calls[at + 1])))
                .sorted(Call.BY_LINE)
                .toList();
        List<Trace.Entry> lastCalls = paths.lastCalls.stream()
                .filter(entry -> code.hasMethod(entry.method))
                .map(entry -> new Trace.Entry(code.method(entry.method), testLine(test, entry.site), entry.threw))
                .toList();
        return new Trace(
                draft.test(test),
                Arrays.stream(kept).map(at -> code.line(paths.lines[at])).toArray(),
                Arrays.stream(kept).mapToLong(paths.counts::get).toArray(),
                methods,
                calls,
                lastCalls);
    }

    private int[] steps(int[] lines) {
        return Arrays.stream(lines).filter(code::hasLine).map(code::line).toArray();
    }

    /** The test method's own line if it is on the stack, so that a call through a helper is placed in the test. */
    private int testLine(ObservedTest test, List<StackTraceElement> site) {
        String declaring = draft.declaringClass(test);
        List<StackTraceElement> own = site.stream()
                .filter(frame -> frame.getClassName().equals(declaring))
                .toList();
        return own.stream()
                .filter(frame -> frame.getMethodName().equals(test.name().method))
                .findFirst()
                .or(() -> own.stream().findFirst())
                .map(StackTraceElement::getLineNumber)
                .orElse(0);
    }
}
