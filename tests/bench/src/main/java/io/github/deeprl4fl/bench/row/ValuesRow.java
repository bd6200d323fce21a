package io.github.deeprl4fl.bench.row;

import io.github.deeprl4fl.bench.Settings;
import io.github.deeprl4fl.bench.measure.MemoryWatch;
import io.github.deeprl4fl.bench.measure.Rounds;
import io.github.deeprl4fl.bench.measure.Sample;
import io.github.deeprl4fl.bench.subject.BusyProject;
import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What it costs to follow the values of one failing test, as that test grows. */
record ValuesRow(Settings settings, String work, int rounds) {
    static final String SUBJECT = "busy";

    private record Run(double seconds, double mebibytes) {}

    List<Result> measure() throws IOException {
        List<Result> results = new ArrayList<>();
        for (long lines : List.of(10_000L, 1_000_000L, 10_000_000L, 100_000_000L)) {
            Subject subject = BusyProject.of(lines, settings.work().resolve(SUBJECT));
            double own = BusyProject.secondsOfTest(subject);
            List<Run> runs = Rounds.repeat(rounds, () -> run(subject));
            results.add(Result.of(
                    work + ", time",
                    subject.name(),
                    Sample.of(runs, Run::seconds, "s"),
                    "10 times the test, plus 2 s",
                    Sample.fixed(10 * own + 2, "s"),
                    Target.atMost(1),
                    "The `values` stage, its JVM's start included. The test took " + own + " s in the build."));
            results.add(Result.of(
                    work + ", memory",
                    subject.name(),
                    Sample.of(runs, Run::mebibytes, "MiB"),
                    "the limit",
                    Sample.fixed(1024, "MiB"),
                    Target.atMost(1),
                    "The highest sum of the driver's and the test JVMs' resident memory, in any stage."));
        }
        return results;
    }

    private Run run(Subject subject) throws IOException {
        MemoryWatch watch = MemoryWatch.ofItsJvms();
        Ours ours = Ours.rank(settings, subject, 0, watch);
        Stage stage = ours.stage(Stage.VALUES);
        if (stage.status() != Stage.Status.COMPLETE) {
            throw new IOException("The test got no slice: " + stage.detail());
        }
        return new Run(stage.seconds(), watch.peakMebibytes());
    }
}
