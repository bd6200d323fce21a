package io.github.deeprl4fl.driver.values;

import io.github.deeprl4fl.agent.flow.Findings;
import io.github.deeprl4fl.agent.flow.Places;
import io.github.deeprl4fl.driver.flow.FlowInstrumenter;
import io.github.deeprl4fl.driver.flow.WatchedMethod;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.stage.CodeTable;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts what the agent found into the record's terms. */
final class ValuesEntry {
    /** In one call. A longer method keeps its last ones, which are nearer to its result. */
    private static final int MOST_VALUES = 200;

    private final RecordDraft draft;
    private final CodeTable code;
    private final FlowInstrumenter instrumenter;
    private final StageContext context;
    private final ValueTexts texts;

    ValuesEntry(RecordDraft draft, FlowInstrumenter instrumenter, StageContext context, Collection<Findings> all) {
        this.draft = draft;
        this.instrumenter = instrumenter;
        this.context = context;
        code = draft.code();
        texts = new ValueTexts(context.secrets());
        for (Findings.Call call :
                all.stream().flatMap(found -> found.calls.stream()).toList()) {
            WatchedMethod method = instrumenter.watched(call.method);
            call.points.forEach(point -> point.values.forEach(value ->
                    texts.learnSecrets(secretName(method, method.points().get(point.number)), value)));
        }
    }

    /** The name that says whether a value is a secret: what {@code getPassword} returns, or {@code setPassword} takes, is. */
    private static List<String> secretName(WatchedMethod method, WatchedMethod.Point point) {
        String methodName = method.method().name().name();
        List<String> own = switch (point.kind()) {
            case CONDITION -> List.of();
            case RETURN -> List.of(methodName);
            case ARGUMENT ->
                methodName.matches("(set|with)[A-Z].*") ? List.of(point.name(), methodName) : List.of(point.name());
            default -> List.of(point.name().split("\\."));
        };
        return Stream.concat(own.stream(), point.keys().stream()).toList();
    }

    Values of(ObservedTest test, Findings found, Optional<ObservedTest> passing) {
        // A class that two loaders load has each of its methods twice.
        Map<Integer, Values.MethodCall> calls = new TreeMap<>();
        found.calls.stream().map(this::callOf).forEach(call -> calls.put(call.method(), call));
        Findings.Slice slice = found.slice;
        return new Values(
                draft.test(test),
                passing.map(draft::test).orElse(null),
                List.copyOf(calls.values()),
                slice == null ? null : sliceOf(slice, test),
                slice == null ? null : originOf(slice, test));
    }

    private Values.MethodCall callOf(Findings.Call call) {
        WatchedMethod method = instrumenter.watched(call.method);
        List<Values.Value> values = new ArrayList<>();
        for (Findings.Point seen : call.points) {
            WatchedMethod.Point point = method.points().get(seen.number);
            int line = context.index().idOf(method.method(), point.line());
            boolean isKept = point.kind() == Values.Kind.ARGUMENT
                    || call.points.size() - call.points.indexOf(seen) <= MOST_VALUES;
            if (code.hasLine(line) && isKept) {
                List<String> all = seen.values.stream()
                        .map(value -> texts.of(secretName(method, point), value))
                        .toList();
                values.add(new Values.Value(
                        code.line(line),
                        point.kind(),
                        point.kind() == Values.Kind.CONDITION ? texts.ofCode(point.name()) : point.name(),
                        all.get(all.size() - 1),
                        seen.times,
                        all.size() == 1 ? null : all.subList(0, all.size() - 1)));
            }
        }
        return new Values.MethodCall(code.method(method.method().id()), call.number, call.of, values);
    }

    private Values.Slice sliceOf(Findings.Slice slice, ObservedTest test) {
        LineSet unfollowed = code.lines(instrumenter.unfollowedLines(test.lines()));
        Map<Integer, Integer> distances = new TreeMap<>();
        for (int at = 0; at < slice.lines.length; at += 2) {
            distances.put(code.line(slice.lines[at]), slice.lines[at + 1]);
        }
        List<Values.Edge> edges = IntStream.iterate(0, at -> at < slice.edges.length, at -> at + 3)
                .mapToObj(at -> new Values.Edge(
                        code.line(slice.edges[at]),
                        code.line(slice.edges[at + 1]),
                        Values.Link.valueOf(Findings.Link.values()[slice.edges[at + 2]].name())))
                .sorted(Comparator.comparingInt(Values.Edge::from)
                        .thenComparingInt(Values.Edge::to)
                        .thenComparing(Values.Edge::kind))
                .toList();
        return new Values.Slice(
                Values.Start.valueOf(slice.start.name()),
                LineSet.of(
                        distances.keySet().stream().mapToInt(Integer::intValue).toArray()),
                distances.values().stream().mapToInt(Integer::intValue).toArray(),
                edges,
                slice.isExact,
                unfollowed.equals(LineSet.of()) ? null : unfollowed);
    }

    /** Of the test's own values only a null is worth naming: any other is what the test computed from a wrong one. */
    private Values.Origin originOf(Findings.Slice slice, ObservedTest test) {
        if (slice.origin == Findings.Slice.NO_ORIGIN) {
            return null;
        }
        String field = instrumenter.fieldName(slice.unsetField);
        if (Places.isSuspect(slice.origin)) {
            return new Values.Origin(slice.isNull, code.line(Places.numberOf(slice.origin)), null, field);
        }
        FlowInstrumenter.OtherLine line = instrumenter.otherLine(slice.origin);
        boolean isInTest = line.className().equals(draft.declaringClass(test)) && line.number() > 0;
        return slice.isNull && isInTest ? new Values.Origin(true, null, line.number(), field) : null;
    }
}
