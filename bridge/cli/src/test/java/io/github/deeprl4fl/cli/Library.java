package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.report.Report;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small lending library with planted faults, most of whose tests go through one class, {@code Desk}. */
record Library(Path project) {
    record Fault(String type, String method, String right, String wrong) {}

    static final Fault FEE = new Fault("Fines", "reminderFee(int)", "Money(150).times", "Money(120).times");
    static final Fault DAY = new Fault("Calendar", "nextOpenDay(int)", "(week + 1) * 7", "(week - 1) * 7");
    static final Fault CUT = new Fault("Titles", "shorten(String)", "space < 0 ? WIDTH : space", "space");
    static final Fault PADDING = new Fault("Money", "text()", "rest < 10 ? \"0\" : \"\"", "\"\"");

    static final String JUNIT = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar ->
                    jar.matches(".*(junit-jupiter|junit-platform-(commons|engine)|opentest4j|apiguardian)[^/]*\\.jar"))
            .collect(Collectors.joining(File.pathSeparator));

    static Library compiled(Path project, Fault... faults) throws Exception {
        Path fixture = Run.CHECKOUT.resolve("bridge/cli/src/test/resources/library");
        for (String part : List.of("src", "test")) {
            List<String> arguments = new ArrayList<>(List.of(
                    "-g",
                    "-proc:none",
                    "-d",
                    project.resolve(part + "-classes").toString(),
                    "-cp",
                    project.resolve("src-classes") + File.pathSeparator + JUNIT));
            Path folder = Files.createDirectories(project.resolve(part).resolve("library"));
            for (File file : fixture.resolve(part).resolve("library").toFile().listFiles()) {
                String text = Files.readString(file.toPath());
                for (Fault fault : faults) {
                    text = text.replace(fault.right(), fault.wrong());
                }
                arguments.add(
                        Files.writeString(folder.resolve(file.getName()), text).toString());
            }
            assertThat(ToolProvider.findFirst("javac")
                            .orElseThrow()
                            .run(System.out, System.err, arguments.toArray(String[]::new)))
                    .isZero();
        }
        return new Library(project);
    }

    /** The report and the record go in the folder {@code out} of the project. */
    Report localize(String out, String... options) throws Exception {
        String usual = "localize --sources src --test-sources test --classes src-classes --test-classes test-classes";
        List<String> arguments = new ArrayList<>(List.of(usual.split(" ")));
        arguments.addAll(List.of("--classpath", JUNIT, "--out", out));
        arguments.addAll(List.of(options));
        Run run = Run.installed(project, Map.of(), arguments.toArray());
        Report report = Run.reportIn(project.resolve(out));
        assertThat(report.ranker()).as(run.out() + run.err()).isEqualTo(Report.Ranker.CNN);
        return report;
    }
}
