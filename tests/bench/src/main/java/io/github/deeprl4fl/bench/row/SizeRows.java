package io.github.deeprl4fl.bench.row;

import io.github.deeprl4fl.bench.Settings;
import io.github.deeprl4fl.bench.measure.Command;
import io.github.deeprl4fl.bench.measure.MemoryWatch;
import io.github.deeprl4fl.bench.measure.Rounds;
import io.github.deeprl4fl.bench.measure.Sample;
import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.bench.subject.Suite;
import io.github.deeprl4fl.bench.subject.SyntheticRecord;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows on time and memory at size. */
record SizeRows(Settings settings, String work, int count) {
    static final String SYNTHETIC = "synthetic";

    private static final Target UNDER = new Target("under 1x", (ours, limit) -> ours < limit);

    private record Watched(Ours ours, MemoryWatch watch) {
        double mebibytes() {
            return watch.peakMebibytes();
        }

        double seconds() {
            return watch.seconds();
        }
    }

    List<Result> ranking() throws IOException {
        Path folder = Files.createDirectories(settings.work().resolve(SYNTHETIC));
        Path file = folder.resolve("record.zip");
        String contents = writeRecord(file);
        System.out.println("The synthetic record is " + file);
        Path out = folder.resolve("report");
        String program = settings.checkout().resolve("dist/bin/deeprl4fl").toString();
        Command rank = new Command(
                List.of(program, "rank", file.toString(), "--out", out.toString()),
                folder,
                folder.resolve("deeprl4fl.log"));
        List<Watched> runs = Rounds.repeat(count, () -> {
            MemoryWatch watch = MemoryWatch.ofTheProcess();
            return new Watched(Ours.of(rank.run(watch), out).requireTheModel(), watch);
        });
        return List.of(
                Result.of(
                        work + ", time",
                        SYNTHETIC,
                        Sample.of(runs, run -> run.ours().stage(Stage.MODEL).seconds(), "s"),
                        "the limit",
                        Sample.fixed(2, "s"),
                        UNDER,
                        String.format(
                                Locale.ROOT,
                                "The `model` stage ranked %,d statements from %s. The whole command took %s.",
                                runs.get(0).ours().report().statements().size(),
                                contents,
                                Sample.of(runs, run -> run.ours().seconds(), "s"))),
                Result.of(
                        work + ", memory",
                        SYNTHETIC,
                        Sample.of(runs, Watched::mebibytes, "MiB"),
                        "the limit",
                        Sample.fixed(1024, "MiB"),
                        UNDER,
                        "The peak resident memory of `deeprl4fl rank`, its JVM and the report included."));
    }

    private String writeRecord(Path file) throws IOException {
        RunRecord record = SyntheticRecord.of(20_000, 16_000, 10_000, settings.seed());
        RecordWriter.write(record, file);
        return String.format(
                Locale.ROOT,
                "%,d tests that run %,.0f lines on average, and %,d mutants with %,d executions",
                record.tests().size(),
                record.tests().stream()
                        .mapToLong(test -> test.lines().ids().count())
                        .average()
                        .orElseThrow(),
                record.mutants().size(),
                record.mutants().stream()
                        .mapToInt(mutant -> mutant.runs().size())
                        .sum());
    }

    List<Result> scaling(Subject larger, Subject smaller, int mutants) throws IOException {
        Rounds<Watched, Watched> rounds =
                Rounds.alternate(count, () -> watched(larger, mutants), () -> watched(smaller, mutants));
        return List.of(
                Result.of(
                        work + ", time",
                        larger.name(),
                        Sample.of(rounds.ours(), Watched::seconds, "s"),
                        smaller.name(),
                        Sample.of(rounds.theirs(), Watched::seconds, "s"),
                        Target.atMost(12),
                        "The driver's life, without Maven's start, with " + mutants + " mutants. "
                                + SuiteRows.stages(rounds.ours().stream()
                                        .map(Watched::ours)
                                        .toList())),
                Result.of(
                        work + ", memory",
                        larger.name(),
                        Sample.of(rounds.ours(), Watched::mebibytes, "MiB"),
                        smaller.name(),
                        Sample.of(rounds.theirs(), Watched::mebibytes, "MiB"),
                        Target.atMost(12),
                        "The highest sum of the driver's and the test JVMs' resident memory, sampled every 50 ms."));
    }

    Result shortlist(Subject subject, int mutants) throws IOException {
        Suite suite = subject.suites().get(0);
        String classPath;
        try (Stream<Path> jars = Files.list(settings.checkout().resolve("dist/lib"))) {
            // Sorted, since PIT's jar holds a copy of ASM, which must come after the real one.
            classPath = Stream.concat(
                            jars.sorted(), Stream.of(settings.checkout().resolve("tests/bench/target/classes")))
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator));
        }
        // The flags are those that the plugins give the driver. The class is named as text, since only that JVM has the
        // driver.
        Command capture = new Command(
                List.of(
                        Command.JAVA,
                        "-Xmx512m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        classPath,
                        SizeRows.class.getPackageName() + ".ShortlistMain",
                        suite.directory().toString(),
                        suite.classPathWith(List.of()),
                        "" + mutants),
                suite.directory(),
                subject.folder().resolve("shortlist.log"));
        List<Double> seconds = Rounds.repeat(
                count,
                () -> Long.parseLong(capture.run()
                                .orFail()
                                .find("The shortlist took (\\d+) ms, by the model")
                                .group(1))
                        / 1000.0);
        return Result.of(
                work,
                subject.name(),
                new Sample(seconds, "s"),
                "the limit",
                Sample.fixed(0.3, "s"),
                UNDER,
                "The driver's first request, after all stages and " + mutants
                        + " mutants: making the record, writing it,"
                        + " loading the core, scoring, and finding the compiled methods.");
    }

    private Watched watched(Subject subject, int mutants) throws IOException {
        MemoryWatch watch = MemoryWatch.ofItsJvms();
        return new Watched(Ours.rank(settings, subject, mutants, watch), watch);
    }
}
