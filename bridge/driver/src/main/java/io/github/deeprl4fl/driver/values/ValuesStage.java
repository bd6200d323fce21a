package io.github.deeprl4fl.driver.values;

import io.github.deeprl4fl.agent.flow.Findings;
import io.github.deeprl4fl.driver.flow.FlowInstrumenter;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Rerun;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Runs failing tests again in a new JVM that follows their values, and then the passing test nearest to each. */
public final class ValuesStage implements CaptureStage {
    private static final int MOST_FAILING = 16;

    /** Far more than a report shows, since the mutants will change the order. */
    private static final int MOST_METHODS = 40;

    private static final int FAR = 1000;

    /** The share of the budget that it may take from the mutants. */
    private static final double LONGEST = 0.25;

    /** For the passing tests and the later failing ones, which add less than the first. */
    private static final double LONGEST_AFTER_FIRST = 0.1;

    private final StageContext context;
    private final Map<ObservedTest, Findings> findings = new HashMap<>();
    private final Map<ObservedTest, ObservedTest> nearestPassing = new HashMap<>();
    private FlowInstrumenter instrumenter;

    public ValuesStage(StageContext context) {
        this.context = context;
    }

    @Override
    public String name() {
        return Stage.VALUES;
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SUSPECT_LINES, Need.REPLAY_JVMS);
    }

    @Override
    public double shareOfBudget() {
        return 0.9;
    }

    @Override
    public Completion run(Evidence evidence, Deadline end) {
        Deadline deadline = end.orEarlier(after(LONGEST));
        Spectrum spectrum = evidence.spectrum();
        int[] lines = evidence.suspects().stream().toArray();
        List<ObservedTest> all = spectrum.distinctFirst(lines).stream()
                .filter(ObservedTest::failed)
                .toList();
        List<ObservedTest> failing = all.stream().limit(MOST_FAILING).toList();
        boolean withValues = context.options().values();
        instrumenter = new FlowInstrumenter(
                context.index(),
                evidence.suspects(),
                context.instrumenter()::isMainClass,
                context.replayJvms()::isOwnClass,
                context.classPath(),
                withValues ? evidence.shortlist(MOST_METHODS).compiledMethods() : List.of());
        // What their tests left open would be in the way.
        context.replayJvms().discardAll();
        Gaps gaps = new Gaps();
        try (TestJvms jvms = context.replayJvms().following(instrumenter::instrument)) {
            FollowedRuns runs = new FollowedRuns(jvms, findings, gaps, () -> after(LONGEST_AFTER_FIRST));
            runs.follow(failing, deadline);
            if (withValues) {
                failing.stream()
                        .filter(findings::containsKey)
                        .forEach(test -> nearestTo(test, spectrum).ifPresent(other -> nearestPassing.put(test, other)));
                runs.follow(
                        failing.stream()
                                .map(nearestPassing::get)
                                .filter(Objects::nonNull)
                                .distinct()
                                .toList(),
                        deadline);
            }
        }
        evidence.setSlice(distances(all));
        List<String> remarks = new ArrayList<>();
        if (all.size() > failing.size()) {
            remarks.add("It takes " + MOST_FAILING + " of the " + all.size() + " failing tests.");
        }
        if (!instrumenter.unfollowed().isEmpty()) {
            remarks.add("Values could not be followed through "
                    + Words.someOf(instrumenter.unfollowed().stream()
                            .map(method -> method.name().className() + "."
                                    + method.name().name())
                            .sorted()
                            .distinct()
                            .toList())
                    + ", so the failure may depend on more lines than the report marks.");
        }
        if (!withValues) {
            remarks.add("No values were recorded, since the option values is false.");
        }
        return gaps.completion().withRemarks(remarks);
    }

    private Deadline after(double share) {
        return context.budget().hasClock() ? Deadline.in(context.budget().millis(share)) : Deadline.NONE;
    }

    /** The one that shares the most of their lines, and of two alike one of the same class. */
    private static Optional<ObservedTest> nearestTo(ObservedTest failing, Spectrum spectrum) {
        BitSet own = spectrum.linesOf(failing);
        return spectrum.nearestFirst().stream()
                .filter(test -> !test.failed() && test.steps() <= Rerun.HEAVY_STEPS && !test.name().group)
                .map(test -> Map.entry(test, likeness(own, test.lines().toBitSet())))
                .filter(entry -> entry.getValue() > 0)
                .max(Map.Entry.<ObservedTest, Double>comparingByValue()
                        .thenComparing(entry -> entry.getKey().origin() == failing.origin())
                        .thenComparing(Map.Entry::getKey, ObservedTest.BY_NAME.reversed()))
                .map(Map.Entry::getKey);
    }

    private static double likeness(BitSet own, BitSet other) {
        int sizes = own.cardinality() + other.cardinality();
        other.and(own);
        return other.cardinality() / (double) (sizes - other.cardinality());
    }

    /** A failure without a slice may depend on any line that its test ran. */
    private Map<Integer, Integer> distances(List<ObservedTest> failing) {
        Map<Integer, Integer> distances = new HashMap<>();
        findings.values().stream()
                .map(found -> found.slice)
                .filter(Objects::nonNull)
                .forEach(slice -> {
                    for (int at = 0; at < slice.lines.length; at += 2) {
                        distances.merge(slice.lines[at], slice.lines[at + 1], Math::min);
                    }
                });
        failing.stream()
                .filter(any -> !distances.isEmpty())
                .flatMapToInt(test -> findings.containsKey(test) && findings.get(test).slice != null
                        ? instrumenter.unfollowedLines(test.lines())
                        : test.lines().ids())
                .forEach(line -> distances.putIfAbsent(line, FAR));
        return distances;
    }

    @Override
    public void addTo(RecordDraft draft) {
        if (draft.isWhole()) {
            ValuesEntry entry = new ValuesEntry(draft, instrumenter, context, findings.values());
            draft.parts()
                    .setValues(findings.keySet().stream()
                            .sorted(ObservedTest.BY_NAME)
                            .map(test -> entry.of(
                                    test,
                                    findings.get(test),
                                    Optional.ofNullable(nearestPassing.get(test))
                                            .filter(findings::containsKey)))
                            .toList());
        }
    }
}
