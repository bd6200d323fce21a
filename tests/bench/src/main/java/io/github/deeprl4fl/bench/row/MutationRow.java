package io.github.deeprl4fl.bench.row;

import io.github.deeprl4fl.bench.Settings;
import io.github.deeprl4fl.bench.measure.Rounds;
import io.github.deeprl4fl.bench.measure.Sample;
import io.github.deeprl4fl.bench.peer.Cells;
import io.github.deeprl4fl.bench.peer.Pit;
import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Our mutation stage beside PIT's. PIT runs the cells of our first round that it can and would, and both rates count
 * those alone. Failing tests, tests that reach the line but not the mutant's block, and the search for mutants are
 * charged to us; in our favour, the first test JVM is already warm from coverage.
 */
final class MutationRow {
    private final Settings settings;
    private final Subject subject;
    private final Path firstFile;
    private RunRecord first;
    private Map<Cells.Key, Map<String, Outcome>> cells;
    private int roundsThatDiffer;

    MutationRow(Settings settings, Subject subject) {
        this.settings = settings;
        this.subject = subject;
        firstFile = subject.folder().resolve("cells.zip");
    }

    Result measure(String work, int mutants, int count, Target target) throws IOException {
        Rounds<Stage, Pit.Result> rounds =
                Rounds.alternate(count, () -> ours(mutants), () -> Pit.run(subject, first, firstFile));
        List<Agreement> agreements = rounds.theirs().stream()
                .map(pit -> new Agreement(cells, pit.verdicts()))
                .toList();
        Agreement shared = agreements.get(0);
        return Result.of(
                        work,
                        subject.name(),
                        Sample.of(rounds.ours(), stage -> shared.cells / stage.seconds(), "/s"),
                        "PIT",
                        Sample.of(rounds.theirs(), pit -> shared.cells / pit.seconds(), "/s"),
                        target,
                        note(rounds, shared))
                .comparableIf(agreements.stream().allMatch(Agreement::holds));
    }

    private Stage ours(int mutants) throws IOException {
        // PIT cannot make our experiments, and their time would count against us.
        Ours ours = Ours.rank(settings, subject, mutants, null, "-Ddeeprl4fl.pitOnly=true");
        RunRecord record = ours.record();
        if (record.mutants().isEmpty()) {
            throw new IOException("No mutant ran. " + ours.stage(Stage.MUTATION).detail());
        }
        if (first == null) {
            first = record;
            cells = Cells.ofPassingTests(record);
            Files.copy(ours.recordFile(), firstFile, StandardCopyOption.REPLACE_EXISTING);
        } else if (!cells.equals(Cells.ofPassingTests(record))) {
            roundsThatDiffer++;
        }
        return ours.stage(Stage.MUTATION);
    }

    private String note(Rounds<Stage, Pit.Result> rounds, Agreement shared) {
        Stage stage = rounds.ours().get(0);
        long endless = first.mutants().stream()
                .filter(mutant -> mutant.runs().stream().anyMatch(run -> run.outcome() == Outcome.TIMED_OUT))
                .count();
        return String.format(
                Locale.ROOT,
                "We ran %,d mutants and %,d executions, %,d of them of passing tests, in %s; %,d mutants (%.1f%%)"
                        + " timed out. PIT ran %,d of those mutants, in %d classes, and %,d of those executions, in %s;"
                        + " both rates count only these. %,d of %,d shared verdicts agree, as do %d of PIT's %d timeouts.%s",
                stage.mutants(),
                stage.executions(),
                cells.values().stream().mapToInt(Map::size).sum(),
                Sample.of(rounds.ours(), Stage::seconds, "s"),
                endless,
                100.0 * endless / stage.mutants(),
                shared.mutants,
                shared.classes.size(),
                shared.cells,
                Sample.of(rounds.theirs(), Pit.Result::seconds, "s"),
                shared.agreed,
                shared.compared,
                shared.timedOutInBoth,
                shared.timedOutInPit,
                roundsThatDiffer == 0 ? "" : " Rounds of ours that differed from the first: " + roundsThatDiffer + ".");
    }
}
