package io.github.deeprl4fl.driver.merge;

import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Shards;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.Undoing;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Joins the records of a run's shards. The mutants come from each, the undone changes from the one that searched, the
 * values from the one that has most, and all else from the one that saw most.
 */
public final class Merger {
    private static final Comparator<Part> FULLEST_FIRST = Comparator.comparing(
                    (Part part) -> part.record().failingTests().isEmpty())
            .thenComparing(part -> -part.record().tests().size())
            .thenComparing(part -> -part.record().traces().size())
            .thenComparing(part -> -part.record().dependence().methods().size())
            .thenComparing(part -> part.shards().present().toString());

    private static final Comparator<Part> SEARCHER_FIRST = Comparator.comparing(
                    (Part part) -> part.record().undoing().equals(Undoing.NONE))
            .thenComparing(part -> !part.shards().present().contains(1));

    private static final Comparator<Part> MOST_VALUES_FIRST =
            Comparator.comparing((Part part) -> -part.record().values().size());

    private record Placed(int turn, Mutant mutant) {}

    private final List<Part> parts;
    private final RunRecord base;
    private final RunRecord searcher;
    private final RunRecord withValues;
    private final JoinedFailures failures;
    private final Map<List<Object>, Placed> mutants = new LinkedHashMap<>();
    private final Set<String> disputedTests = new TreeSet<>();

    private Merger(List<Part> parts) {
        this.parts = parts;
        base = parts.get(0).record();
        searcher = parts.stream().min(SEARCHER_FIRST).orElseThrow().record();
        withValues = parts.stream().min(MOST_VALUES_FIRST).orElseThrow().record();
        failures = new JoinedFailures(base.failures());
    }

    /** Refuses records that are not of one run. Their order makes no difference, and nor does a repeat. */
    public static RunRecord merge(List<Part> parts) {
        for (int later = 1; later < parts.size(); later++) {
            parts.subList(0, later).forEach(parts.get(later)::requireSameRunAs);
        }
        return new Merger(parts.stream().sorted(FULLEST_FIRST).toList()).merged();
    }

    private RunRecord merged() {
        parts.forEach(this::addMutants);
        List<Placed> placed = new ArrayList<>(mutants.values());
        placed.sort(Comparator.comparingInt(Placed::turn));
        Undoing undoing = new TranslatedUndoing(new Translation(searcher, base, failures)::test).of(searcher.undoing());
        return new RunRecord(
                manifest(placed),
                base.code(),
                base.tests(),
                failures.toRecord(),
                base.traces(),
                placed.stream().map(Placed::mutant).toList(),
                base.dependence(),
                undoing,
                new TranslatedValues(new Translation(withValues, base, failures)).of(withValues.values()));
    }

    private void addMutants(Part part) {
        Translation translation = new Translation(part.record(), base, failures);
        disputedTests.addAll(translation.disputedTests());
        List<Integer> turns = part.shards().turns();
        for (int index = 0; index < turns.size(); index++) {
            int turn = turns.get(index);
            translation
                    .of(part.record().mutants().get(index))
                    .ifPresent(mutant -> mutants.putIfAbsent(identity(mutant), new Placed(turn, mutant)));
        }
    }

    private static List<Object> identity(Mutant mutant) {
        return List.of(mutant.line(), Objects.toString(mutant.method()), mutant.mutator(), mutant.index());
    }

    private Manifest manifest(List<Placed> placed) {
        Manifest first = base.manifest();
        List<String> notes = new ArrayList<>(first.notes());
        if (!disputedTests.isEmpty()) {
            notes.add("The shards disagree on how these tests end: " + Words.someOf(disputedTests)
                    + ". They may be flaky. The report goes by " + parts.get(0).label() + ".");
        }
        boolean anyMutated =
                parts.stream().anyMatch(part -> part.record().manifest().hasMutated());
        List<Integer> present = parts.stream()
                .filter(part -> part.record().manifest().hasMutated() == anyMutated)
                .flatMap(part -> part.shards().present().stream())
                .distinct()
                .sorted()
                .toList();
        return new Manifest(
                Manifest.FORMAT_VERSION,
                first.producer(),
                first.origin(),
                first.stages().stream().map(stage -> joined(stage, placed)).toList(),
                first.leftOut(),
                notes,
                first.build(),
                first.commit(),
                new Shards(
                        parts.get(0).shards().count(),
                        present,
                        placed.stream().map(Placed::turn).toList()));
    }

    private Stage joined(Stage stage, List<Placed> placed) {
        return switch (stage.name()) {
            case Stage.MUTATION -> mutation(stage, placed);
            case Stage.CHANGES -> asIn(searcher, stage);
            case Stage.VALUES -> asIn(withValues, stage);
            default -> stage;
        };
    }

    private static Stage asIn(RunRecord record, Stage stage) {
        return record.manifest().stages().stream()
                .filter(other -> other.name().equals(stage.name()))
                .findFirst()
                .orElse(stage);
    }

    /** The shards ran side by side, so the stage took as long as the slowest. */
    private Stage mutation(Stage first, List<Placed> placed) {
        List<Stage> stages = parts.stream()
                .flatMap(part -> part.record().manifest().stages().stream())
                .filter(stage -> stage.name().equals(Stage.MUTATION))
                .toList();
        String detail = stages.stream()
                .flatMap(stage -> Stream.ofNullable(stage.detail()))
                .flatMap(text -> Stream.of(text.split("(?<=\\.) ")))
                .distinct()
                .collect(Collectors.joining(" "));
        return new Stage(
                Stage.MUTATION,
                stages.stream().allMatch(stage -> stage.status() == first.status())
                        ? first.status()
                        : Stage.Status.PARTIAL,
                stages.stream().mapToDouble(Stage::seconds).max().orElseThrow(),
                detail.isEmpty() ? null : detail,
                placed.size(),
                placed.stream().mapToLong(each -> each.mutant().runs().size()).sum());
    }
}
