package io.github.deeprl4fl.bench.peer;

import io.github.deeprl4fl.bench.measure.Command;
import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.bench.subject.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** GZoltar's command line with its agent. Only {@code runTestMethods} is timed: not its listing, nor its report. */
public final class GZoltar {
    public static final String NAME = "GZoltar 1.7.3";

    private final Subject subject;
    private final Path folder;
    private final String commandLine;
    private final String agent;

    public GZoltar(Subject subject) throws IOException {
        this.subject = subject;
        folder = subject.folder().resolve("gzoltar");
        commandLine = fetch("com.gzoltar.cli", "jar-with-dependencies");
        agent = fetch("com.gzoltar.agent", "runtime");
    }

    private String fetch(String artifact, String classifier) throws IOException {
        List<String> words = List.of(
                "--non-recursive",
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
                "-Dartifact=com.gzoltar:" + artifact + ":1.7.3:jar:" + classifier,
                "-DoutputDirectory=" + folder);
        subject.maven("gzoltar-fetch", words).run().orFail();
        return folder.resolve(artifact + "-1.7.3-" + classifier + ".jar").toString();
    }

    public SuiteRun run() throws IOException {
        return SuiteRun.ofEach(subject, this::run);
    }

    private SuiteRun run(Suite suite) throws IOException {
        Path list = folder.resolve("tests.txt");
        Path coverage = folder.resolve("gzoltar.ser");
        Files.deleteIfExists(coverage);
        Path classes = suite.directory().resolve("target/classes");
        String testClasses = suite.directory().resolve("target/test-classes").toString();
        String tests = suite.testClasses().stream().map(name -> name + "#*").collect(Collectors.joining(":"));
        start(suite, "-ea", "listTestMethods", testClasses, "--outputFile", list.toString(), "--includes", tests);
        String withAgent = "-javaagent:" + agent + "=destfile=" + coverage + ",buildlocation=" + classes
                + ",inclnolocationclasses=false,output=file";
        Command.Finished run =
                start(suite, withAgent, "runTestMethods", "--testMethods", list.toString(), "--collectCoverage");
        if (!Files.exists(coverage) || Files.size(coverage) == 0) {
            throw new IOException("GZoltar wrote no coverage. See " + run.log());
        }
        return new SuiteRun(run.seconds(), count(run, "Has it failed? "), count(run, "Has it failed? true"));
    }

    private static int count(Command.Finished run, String text) {
        return (int)
                run.output().stream().filter(line -> line.text().contains(text)).count();
    }

    private Command.Finished start(Suite suite, String flag, String... arguments) throws IOException {
        String classPath = suite.classPathWith(List.of(commandLine));
        List<String> words = Stream.concat(
                        Stream.of(Command.JAVA, "-ea", flag, "-cp", classPath, "com.gzoltar.cli.Main"),
                        Stream.of(arguments))
                .toList();
        return new Command(words, suite.directory(), subject.folder().resolve("gzoltar.log"))
                .run()
                .orFail();
    }
}
