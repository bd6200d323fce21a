package io.github.deeprl4fl.bench.row;

import io.github.deeprl4fl.bench.Settings;
import io.github.deeprl4fl.bench.measure.Command;
import io.github.deeprl4fl.bench.measure.Rounds;
import io.github.deeprl4fl.bench.measure.Sample;
import io.github.deeprl4fl.bench.peer.GZoltar;
import io.github.deeprl4fl.bench.peer.PlainRun;
import io.github.deeprl4fl.bench.peer.SuiteRun;
import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.bench.subject.Suite;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** The rows that set a whole run, or its coverage stage, beside a run of the tests or beside the budget. */
record SuiteRows(Settings settings, Subject subject, String work, int count) {
    /** Runners count a few tests differently, such as those whose assumption fails. */
    private static final double TOLERANCE = 0.02;

    private static final double DEFAULT_BUDGET_SECONDS = 60;

    Result besideAPlainRun() throws IOException {
        return coverageBeside("a plain run", () -> PlainRun.run(subject), Target.atMost(1.3));
    }

    Result besideAPeer() throws IOException {
        Target faster = new Target("under 1x", (ours, theirs) -> ours < theirs);
        if (subject.suites().stream().anyMatch(Suite::usesThePlatform)) {
            return Result.notMeasured(
                    work, subject.name(), GZoltar.NAME + " cannot run JUnit 5 tests, and no other peer is set up.");
        }
        return coverageBeside(GZoltar.NAME, new GZoltar(subject)::run, faster);
    }

    private Result coverageBeside(String peer, Rounds.Side<SuiteRun> theirSide, Target target) throws IOException {
        Rounds<SuiteRun, SuiteRun> rounds = Rounds.alternate(count, this::coverage, theirSide);
        SuiteRun ours = rounds.ours().get(0);
        SuiteRun theirs = rounds.theirs().get(0);
        return Result.of(
                        work,
                        subject.name(),
                        Sample.of(rounds.ours(), SuiteRun::seconds, "s"),
                        peer,
                        Sample.of(rounds.theirs(), SuiteRun::seconds, "s"),
                        target,
                        "We ran " + ours.counts() + "; " + peer + " ran " + theirs.counts() + ".")
                .comparableIf(Math.abs(ours.tests() - theirs.tests()) <= TOLERANCE * ours.tests()
                        && Math.abs(ours.failures() - theirs.failures()) <= TOLERANCE * ours.tests());
    }

    private SuiteRun coverage() throws IOException {
        Ours ours = Ours.rank(settings, subject, 0, null);
        Stage stage = ours.stage(Stage.COVERAGE);
        if (stage.status() != Stage.Status.COMPLETE) {
            throw new IOException("Our coverage was not complete. " + stage.detail());
        }
        RunRecord record = ours.record();
        return new SuiteRun(
                stage.seconds(), record.tests().size(), record.failingTests().size());
    }

    Result besideMavenTest() throws IOException {
        Rounds<Ours, Command.Finished> rounds = Rounds.alternate(
                count,
                () -> Ours.rank(settings, subject, 0, null),
                () -> subject.mavenTest().run().orFail());
        return Result.of(
                work,
                subject.name(),
                Sample.of(rounds.ours(), Ours::seconds, "s"),
                "`mvn test`",
                Sample.of(rounds.theirs(), Command.Finished::seconds, "s"),
                new Target("1.3x plus 5 s at most", (ours, theirs) -> ours <= 1.3 * theirs + 5),
                (subject.isRed() ? "" : "The suite is green, so nothing was ranked. ") + stages(rounds.ours()));
    }

    Result besideTheBudget() throws IOException {
        List<Ours> runs = Rounds.repeat(count, () -> Ours.rank(settings, subject, null, null));
        RunRecord record = runs.get(count - 1).record();
        double failing =
                record.failingTests().stream().mapToLong(TestCase::micros).sum() / 1e6;
        return Result.of(
                work,
                subject.name(),
                Sample.of(runs, Ours::seconds, "s"),
                failing > DEFAULT_BUDGET_SECONDS ? "the failing tests" : "the budget",
                Sample.fixed(Math.max(failing, DEFAULT_BUDGET_SECONDS), "s"),
                Target.atMost(1.15),
                "Maven's start is included. It ran " + record.tests().size() + " tests and "
                        + record.mutants().size() + " mutants. " + stages(runs));
    }

    static String stages(List<Ours> runs) {
        return runs.get(0).report().stages().stream()
                .filter(stage -> stage.status() != Stage.Status.SKIPPED)
                .map(stage -> stage.name() + " "
                        + Sample.number(
                                Sample.of(runs, run -> run.stage(stage.name()).seconds(), "s")
                                        .median())
                        + " s" + (stage.status() == Stage.Status.COMPLETE ? "" : " (not complete)"))
                .collect(Collectors.joining(", ", "Our stages: ", "."));
    }
}
