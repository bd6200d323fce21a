package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    private static final Path LENDING = Sandbox.CHECKOUT.resolve("tests/import/lending");
    private static final String FEES = "src/main/java/lending/Fees.java";
    private static final String SOURCES = " --sources src/main/java --test-sources src/test/java";

    @TempDir
    Path temporary;

    private Sandbox project;

    @BothTools
    void a_build_ranks_from_the_tools_files(Tool tool) throws Exception {
        Build build = tool.open(LENDING.toString(), temporary);

        build.localize("importFrom=gzoltar" + File.pathSeparator + "pit-matrix").succeeds();

        assertAgreesWithTheTools(build.report());
        assertThat(build.localize("importFrom=src").fails().err()).contains("Found nothing to import");
        assertThat(build.report().status()).isEqualTo("error");
    }

    @Test
    void the_command_line_gives_one_record_from_text_files_and_from_a_zipped_ser_file() throws Exception {
        project = new Sandbox(LENDING, temporary);
        project.start(List.of("jar", "cf", "run.zip", "gzoltar/gzoltar.ser", "pit-matrix"))
                .succeeds();

        Run text =
                deeprl4fl("import gzoltar pit-matrix --out text.zip" + SOURCES).succeeds();
        Run refused = deeprl4fl("import run.zip --out ser.zip" + SOURCES).fails();
        assertThat(project.root.resolve("ser.zip")).doesNotExist();
        deeprl4fl("import run.zip --classes classes --out ser.zip" + SOURCES).succeeds();
        deeprl4fl("rank ser.zip --out report").succeeds();

        assertThat(text.out()).contains("7 tests (2 failing)", "no execution paths");
        assertThat(refused.err()).contains("gzoltar.ser in run.zip", "--classes");
        assertThat(project.root.resolve("ser.zip")).hasSameBinaryContentAs(project.root.resolve("text.zip"));
        assertAgreesWithTheTools(Report.in(project.root.resolve("report")));
    }

    private static void assertAgreesWithTheTools(Report report) throws IOException {
        List<String> ranking = Files.readAllLines(LENDING.resolve("gzoltar/sfl/txt/ochiai.ranking.csv"));
        assertThat(report.ranker()).isEqualTo("cnn");
        assertThat(report.failingNames()).hasSize(2).contains("lending.FeesTest.the_last_day_of_grace_is_free()");
        assertThat(report.statements()).hasSizeGreaterThan(6).allSatisfy(statement -> {
            String row = ranking.stream()
                    .filter(each -> each.contains(":" + statement.line() + ";"))
                    .findFirst()
                    .orElseThrow();
            assertThat(statement.file()).isEqualTo(FEES);
            assertThat(statement.ochiai()).isCloseTo(Double.parseDouble(row.split(";")[1]), within(1e-6));
        });
        assertThat(report.stage("mutation").status()).isEqualTo("partial");
        assertThat(report.stage("mutation").mutants()).isEqualTo(10);
        assertThat(report.stage("paths").status()).isEqualTo("skipped");
    }

    private Run deeprl4fl(String words) throws Exception {
        List<String> command = new ArrayList<>(List.of(words.split(" ")));
        command.add(0, Sandbox.CHECKOUT.resolve("dist/bin/deeprl4fl").toString());
        return project.start(command);
    }
}
