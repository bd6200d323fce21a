package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
    @TempDir
    Path temporary;

    private Sandbox project;

    @Test
    void a_copy_of_dist_localizes_from_a_plain_class_path_and_ranks_only_a_whole_record() throws Exception {
        project = new Sandbox(Sandbox.FIXTURES.resolve(Modules.FIXTURE), temporary);
        project.start(List.of("cp", "-R", Sandbox.CHECKOUT.resolve("dist").toString(), "tool"))
                .succeeds();
        String junit = junitWithoutLauncher();
        project.start(List.of("javac", "-d", "main", Modules.DISCOUNT, Modules.TILL))
                .succeeds();
        project.start(List.of("javac", "-d", "test", "-cp", "main:" + junit, Modules.DISCOUNT_TEST, Modules.TILL_TEST))
                .succeeds();

        deeprl4fl(
                        "localize --sources core/src/main/java --sources app/src/main/java --classes main"
                                + " --test-sources app/src/test/java --test-classes test --out first --classpath",
                        junit)
                .succeeds();

        Report report = Report.in(project.root.resolve("first"));
        assertThat(report.ranker()).isEqualTo("cnn");
        assertThat(report.statement(Modules.TILL, project.lineOf(Modules.TILL, "// every row")))
                .extracting(Report.Statement::failing, Report.Statement::passing)
                .containsExactly(1, 3);

        deeprl4fl("rank first/record.zip --out second").succeeds();
        assertThat(Report.in(project.root.resolve("second")).statements()).isEqualTo(report.statements());

        byte[] record = Files.readAllBytes(project.root.resolve("first/record.zip"));
        Files.write(project.root.resolve("cut.zip"), Arrays.copyOf(record, record.length / 2));
        assertThat(deeprl4fl("rank cut.zip --out second").fails().err()).contains("cut.zip");
        assertThat(Report.in(project.root.resolve("second")).status()).isEqualTo("error");
    }

    private Run deeprl4fl(String words, String... more) throws Exception {
        List<String> command = new ArrayList<>(List.of(project.root + "/tool/bin/deeprl4fl"));
        command.addAll(List.of(words.split(" ")));
        command.addAll(List.of(more));
        return project.start(command);
    }

    private static String junitWithoutLauncher() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> jar.matches(".*/(junit-|opentest4j)[^/]*\\.jar") && !jar.contains("launcher"))
                .collect(Collectors.joining(File.pathSeparator));
    }
}
