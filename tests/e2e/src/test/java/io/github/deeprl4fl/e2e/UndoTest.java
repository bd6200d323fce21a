package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.GradleBuild;
import io.github.deeprl4fl.e2e.harness.Report;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.io.FileInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A change breaks a test, the run names the edit, and with its patch the real build passes. */
class UndoTest {
    @TempDir
    Path temporary;

    @Test
    void theExampleNamesTheLostLineAndItsCommit() throws Exception {
        Sandbox example = new Sandbox(Sandbox.CHECKOUT.resolve("examples/gradle-library"), temporary);
        example.start(List.of("bash", "make-history.sh")).succeeds();
        Build build = new GradleBuild(example).with("--project-dir=build/repository");
        Path repository = example.root.resolve("build/repository");

        Run run = build.localize("mutants=1", "undo=true").succeeds();

        Report.Verdict verdict = onlyChangeIn(Report.in(repository.resolve("build/reports/deeprl4fl")));
        String line = "loansOfMember.merge(loan.member(), -1, Integer::sum);";
        String commit = git(example, "-C", repository.toString(), "rev-parse", "HEAD~1")
                .out()
                .strip();
        assertThat(verdict.hunks()).hasSize(1);
        assertThat(verdict.hunks().get(0).before()).isEqualTo(line);
        assertThat(commit).startsWith(verdict.hunks().get(0).commit());
        assertThat(run.out()).contains(line, "undo-1.patch").doesNotContain("Provisional", "Found so far");
        assertThat(run.err()).contains("Provisional suspects", "Found so far", line);
        git(example, "-C", repository.toString(), "apply", "build/reports/deeprl4fl/undo-1.patch");
        build.test().succeeds();
    }

    @Test
    void aConstantOfAnotherModuleIsUndoneUnderMaven() throws Exception {
        Build build = Tool.MAVEN.open(Modules.FIXTURE, temporary);
        build.project.replace(
                Modules.DISCOUNT, "class Discount {", "class Discount {\n    public static final int WHOLE = 100;\n");
        build.project.replace(Modules.TILL, "/ 100", "/ Discount.WHOLE");
        Modules.fix(build.project);
        commitAll(build.project);
        build.project.replace(Modules.DISCOUNT, "WHOLE = 100", "WHOLE = 1000");
        build.project.replace(Modules.TILL, "price * quantity", "quantity * price");

        assertThat(undoAndPass(build)).containsExactly("main: public static final int WHOLE = 100;");
    }

    @BothTools
    @Tag(Versions.MATRIX)
    @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theFirstAnswersComeWhileTheDriverRunsUnlessTheBuildIsQuiet(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        Modules.fix(build.project);
        commitAll(build.project);
        build.project.replace(Modules.TILL, "/ 100", "/ 1000");
        // The driver cannot end until somebody reads this pipe.
        Path summary = temporary.resolve("summary");
        build.project.start(List.of("mkfifo", summary.toString())).succeeds();
        build.project.environment.put("GITHUB_STEP_SUMMARY", summary.toString());

        Run run = build.localize("mutants=5", "device=none", "values=false", "stopEarly=false");
        while (run.process.isAlive()
                && !(run.output().contains("Provisional suspects")
                        && run.output().contains("Found so far"))) {
            Thread.sleep(100);
        }

        assertThat(run.process.isAlive()).as(run.output()).isTrue();
        try (InputStream pipe = new FileInputStream(summary.toFile())) {
            pipe.transferTo(OutputStream.nullOutputStream());
        }
        run.succeeds();
        build.project.environment.remove("GITHUB_STEP_SUMMARY");
        assertThat(build.with("--quiet")
                        .localize("mutants=5", "device=none")
                        .succeeds()
                        .output())
                .contains("undo-1.patch")
                .doesNotContain("Provisional", "Found so far");
    }

    @BothTools
    @Tag(Versions.MATRIX)
    void aDependencysVersionIsUndone(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        Modules.fix(build.project);
        String file = tool == Tool.MAVEN ? "core/pom.xml" : "core/build.gradle";
        if (tool == Tool.MAVEN) {
            build.project.replace(file, "</project>", """
                      <dependencies>
                        <dependency>
                          <groupId>org.apache.commons</groupId>
                          <artifactId>commons-lang3</artifactId>
                          <version>3.12.0</version>
                        </dependency>
                      </dependencies>
                    </project>""");
        } else {
            build.project.append(
                    file, "dependencies {\n    implementation 'org.apache.commons:commons-lang3:3.12.0'\n}\n");
        }
        // The constant came with the later version.
        Modules.startCoreTestWith(
                "assertEquals(false, java.util.Arrays.toString(org.apache.commons.lang3.JavaVersion.values()).contains(\"21\"));",
                build.project);
        commitAll(build.project);
        build.project.replace(file, "3.12.0", "3.17.0");
        build.project.replace(Modules.DISCOUNT, "quantity < 10)", "quantity <= 9)");

        assertThat(undoAndPass(build))
                .singleElement()
                .asString()
                .startsWith("build: ")
                .contains("3.12.0");
    }

    @BothTools
    @Tag(Versions.MATRIX)
    void kotlinIsUndone(Tool tool) throws Exception {
        Build build = tool.open("kotlin", temporary);
        String cart = "src/main/kotlin/Cart.kt";
        build.project.replace("src/main/kotlin/util/Limits.kt", "most / (most - most)", "most");
        build.project.replace(cart, "total() > FREE_FROM", "total() >= FREE_FROM");
        commitAll(build.project);
        build.project.replace(cart, "total() >= FREE_FROM", "total() > FREE_FROM");
        build.project.replace(cart, "count++", "count += 1");

        assertThat(undoAndPass(build)).containsExactly("main: get() = total() >= FREE_FROM // fault");
    }

    @BothTools
    @Tag(Versions.MATRIX)
    void anAnnotationOfLombokIsUndoneBesideAnotherProcessor(Tool tool) throws Exception {
        Build build = tool.open("java", temporary);
        // They have faults of their own.
        Files.delete(build.project.root.resolve("old/src/test/java/old/SizesTest.java"));
        Files.delete(build.project.root.resolve("new/src/test/java/modern/ShapeTest.java"));
        String item = "generated/src/main/java/shop/Item.java";
        build.project.replace(item, "(exclude = \"cents\")", "");
        commitAll(build.project);
        build.project.replace(item, "@EqualsAndHashCode ", "@EqualsAndHashCode(exclude = \"cents\") ");
        build.project.replace("generated/src/main/java/shop/Price.java", "Price(cents)", "Price(Math.abs(cents))");

        assertThat(undoAndPass(build)).containsExactly("main: @EqualsAndHashCode // wrong annotation");
    }

    /** Each hunk as its role and its old lines. */
    private static List<String> undoAndPass(Build build) throws Exception {
        String kept = "\\.git/.*|(?!(.*/)?(build|target|\\.gradle|\\.kotlin)/).*";
        Map<String, Integer> before = build.project.checksums(kept);

        build.localize("mutants=1", "undo=true").succeeds();

        assertThat(build.project.checksums(kept)).isEqualTo(before);
        Report.Verdict verdict = onlyChangeIn(build.report());
        git(
                build.project,
                "apply",
                build.reportFolder().resolve(verdict.patch()).toString());
        build.test().succeeds();
        return verdict.hunks().stream()
                .map(hunk -> hunk.role() + ": " + hunk.before())
                .toList();
    }

    private static Report.Verdict onlyChangeIn(Report report) {
        assertThat(report.verdicts())
                .as("%s", report.verdicts())
                .extracting(Report.Verdict::kind)
                .containsExactly("change");
        assertThat(report.verdicts().get(0).minimal()).isTrue();
        return report.verdicts().get(0);
    }

    private static void commitAll(Sandbox project) throws Exception {
        project.write(".gitignore", "build/\ntarget/\n.gradle/\n.kotlin/\n");
        git(project, "init", "--quiet");
        git(project, "add", "--all");
        git(project, "-c", "user.name=a", "-c", "user.email=a@example.com", "commit", "--quiet", "--message=base");
    }

    private static Run git(Sandbox project, String... arguments) throws Exception {
        return project.start(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .succeeds();
    }
}
