package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** A pull request's job on GitHub Actions, for a build one folder below the top of its repository. */
@Tag(Versions.ANY)
class CiTest {
    private static final String COMMANDS = "\\n::error::injected\\n##[error]injected <b>@all</b>";

    @TempDir
    Path temporary;

    private static String git(Sandbox project, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("git", "-c", "user.name=a", "-c", "user.email=a@example.com"));
        command.addAll(List.of(arguments));
        return project.start(command).succeeds().out().strip();
    }

    /** As the runner finds them. */
    private static List<String> commands(Run run) throws Exception {
        return run.output()
                .lines()
                .filter(line -> line.stripLeading().startsWith("::") || line.contains("##["))
                .toList();
    }

    private Path nextStep(Sandbox project) throws Exception {
        Path summary = Files.createTempFile(temporary, "step", ".md");
        project.environment.put("GITHUB_STEP_SUMMARY", summary.toString());
        return summary;
    }

    private Build redPullRequest(Tool tool) throws Exception {
        Build build = tool.open(Modules.FIXTURE, temporary);
        Sandbox project = build.project;
        project.environment.put("GIT_CONFIG_GLOBAL", "/dev/null");
        project.replace(Modules.TILL_TEST, "quantity));", "quantity), \"" + COMMANDS + "\");");
        Modules.fix(project);
        git(project, "init", "--quiet", "..");
        git(project, "add", ".");
        git(project, "commit", "--message=green");
        git(project, "update-ref", "refs/remotes/origin/main", "HEAD");
        project.replace(Modules.DISCOUNT, "100 / 10", "100 / 20");
        git(project, "commit", "--all", "--message=red");
        project.environment.put("GITHUB_ACTIONS", "true");
        project.environment.put("GITHUB_BASE_REF", "main");
        project.environment.put("GITHUB_SERVER_URL", "https://github.com");
        project.environment.put("GITHUB_REPOSITORY", "o/r");
        project.environment.put("GITHUB_SHA", git(project, "rev-parse", "HEAD"));
        return build;
    }

    @BothTools
    @Tag("matrix")
    void a_test_run_that_localizes_by_itself_reaches_the_runner_too(Tool tool) throws Exception {
        Build build = redPullRequest(tool);
        Path summary = nextStep(build.project);

        Run run = build.testLocalizingOnFailure("mutants=0").fails();

        assertThat(commands(run)).anyMatch(line -> line.matches("::\\w+ file=.*Discount.java,.*::Suspect .*"));
        assertThat(summary).content().containsOnlyOnce("Read these first").contains("changed in this pull request");
    }

    @BothTools
    void annotations_and_the_summary_reach_the_runner_and_a_green_run_replaces_the_files(Tool tool) throws Exception {
        Build build = redPullRequest(tool);
        Sandbox project = build.project;
        String commit = project.environment.get("GITHUB_SHA");
        String path = project.root.getFileName() + "/" + Modules.DISCOUNT;
        int fault = project.lineOf(Modules.DISCOUNT, "// fault");
        Path red = nextStep(project);

        Run run = build.localize("mutants=0").succeeds();

        assertThat(run.output()).doesNotContain("[stdout]", "[stderr]");
        assertThat(commands(run))
                .hasSameSizeAs(build.report().methods())
                .allMatch(line -> line.matches("::(notice|warning) file=[^,]+,line=\\d+,title=DeepRL4FL::Suspect .*"))
                .anyMatch(line -> line.contains("file=" + path + ",line=" + fault + ","));
        assertThat(red)
                .content()
                .contains(Files.readString(build.reportFolder().resolve("summary.md")))
                .containsSubsequence(
                        "lines that changed in this pull request",
                        "(https://github.com/o/r/blob/" + commit + "/a%20project%20%28copy%29%20%231/"
                                + Modules.DISCOUNT + "#L" + fault + ")",
                        "Read these first");
        List<Path> files = List.of(
                build.reportFolder().resolve("report.sarif"),
                build.reportFolder().resolve("gl-code-quality-report.json"));
        assertThat(files).allSatisfy(file -> assertThat(file).content().contains(Modules.DISCOUNT));

        // A Gradle daemon that kept the first step's environment would write to the wrong file.
        Modules.fix(project);
        Path green = nextStep(project);
        assertThat(commands(build.localize("changedSince=HEAD").succeeds())).isEmpty();
        assertThat(green).content().contains("No test failed");
        assertThat(files).allSatisfy(file -> assertThat(file).content().doesNotContain(Modules.DISCOUNT));
    }
}
