package io.github.deeprl4fl.bench.peer;

import io.github.deeprl4fl.bench.measure.Command;
import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.bench.subject.Suite;
import io.github.deeprl4fl.bench.subject.Xml;
import io.github.deeprl4fl.record.RunRecord;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** PIT's own command line and runner, with its full matrix and default timeouts, on the cells of a record. */
public final class Pit {
    /** @param tests those that PIT set out to run; after a timeout or a crash it has no results for them */
    public record Verdict(String status, Set<String> tests, Set<String> killing) {
        public boolean hasResults() {
            return status.equals("KILLED") || status.equals("SURVIVED");
        }
    }

    /** @param seconds its "run mutation analysis" stage, without its coverage or its search for mutants */
    public record Result(double seconds, Map<Cells.Key, Verdict> verdicts) {}

    private Pit() {}

    public static Result run(Subject subject, RunRecord record, Path recordFile) throws IOException {
        Suite suite = subject.suites().stream()
                .filter(each -> each.failures() > 0)
                .findFirst()
                .orElseThrow();
        Path out = subject.folder().resolve("pit");
        Subject.delete(out);
        Path classPath = Files.write(Files.createDirectories(out).resolve("classpath.txt"), suite.classPath());
        Stream<String> classes = Cells.ofPassingTests(record).keySet().stream().map(Cells.Key::className);
        Stream<String> tests = record.mutants().stream()
                .flatMap(mutant -> mutant.runs().stream())
                .map(run -> record.tests().get(run.test()).className().replaceFirst("\\$.*", ""))
                .flatMap(name -> Stream.of(name, name + "$*"));
        List<String> words = List.of(
                Command.JAVA,
                "-D" + SameCells.RECORD_PROPERTY + "=" + recordFile,
                "-cp",
                ownClassPath(suite),
                "org.pitest.mutationtest.commandline.MutationCoverageReport",
                "--includeLaunchClasspath=false",
                "--classPathFile=" + classPath,
                "--targetClasses=" + joined(classes),
                "--targetTests=" + joined(tests),
                "--mutators=" + String.join(",", Cells.MUTATORS),
                "--features=-FFLOOP,-FINFINC,-FINFIT,-FLOGCALL",
                "--skipFailingTests=true",
                "--fullMutationMatrix=true",
                "--threads=" + Runtime.getRuntime().availableProcessors(),
                "--verbosity=NO_SPINNER",
                "--outputFormats=XML",
                "--sourceDirs=" + out,
                "--reportDir=" + out);
        Command.Finished pit = new Command(
                        words, suite.directory(), subject.folder().resolve("pit.log"))
                .run()
                .orFail();
        // PIT prints whole seconds, so time the log lines on either side of the stage.
        double seconds = pit.timeOf("Completed in ") - pit.timeOf("Created \\d+ mutation test units$");
        return new Result(seconds, verdicts(out.resolve("mutations.xml")));
    }

    private static String ownClassPath(Suite suite) {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> suite.usesThePlatform() || !entry.contains("pitest-junit5-plugin"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static String joined(Stream<String> names) {
        return names.distinct().sorted().collect(Collectors.joining(","));
    }

    private static Map<Cells.Key, Verdict> verdicts(Path report) throws IOException {
        Map<Cells.Key, Verdict> verdicts = new HashMap<>();
        for (Element mutation : Xml.all(Xml.read(report), "mutation")) {
            Cells.Key key = Cells.Key.ofPit(
                    Xml.text(mutation, "mutatedClass"),
                    Xml.text(mutation, "mutatedMethod") + Xml.text(mutation, "methodDescription"),
                    Xml.text(mutation, "mutator"),
                    Xml.all(mutation, "index").stream()
                            .mapToInt(index -> Integer.parseInt(index.getTextContent()))
                            .min()
                            .orElseThrow());
            Verdict verdict = new Verdict(
                    mutation.getAttribute("status"), tests(mutation, "coveringTests"), tests(mutation, "killingTests"));
            if (!verdict.tests().isEmpty()) {
                verdicts.put(key, verdict);
            }
        }
        return verdicts;
    }

    private static Set<String> tests(Element mutation, String list) {
        return Arrays.stream(Xml.text(mutation, list).split("\\|"))
                .filter(name -> !name.isEmpty())
                .map(Cells::testOfPit)
                .collect(Collectors.toSet());
    }
}
