package io.github.deeprl4fl.driver.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.deeprl4fl.driver.git.Git;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real repository, whose build is in a subfolder and has a script in place of Maven's wrapper. */
class PrivateBuildTest {
    private static final Map<String, String> PLAIN_GIT = Map.of("GIT_CONFIG_GLOBAL", "/dev/null");

    @TempDir
    Path temporary;

    private Path build;
    private Git git;
    private WorkFolder work;

    @BeforeEach
    void start() throws IOException {
        build = Files.createDirectories(temporary.resolve("shop/server"));
        git = new Git(build, PLAIN_GIT);
        git.text("init", "--quiet", "..");
        work = WorkFolder.create(temporary.resolve("work"), "deeprl4fl-test-");
    }

    @AfterEach
    void end() {
        work.close();
    }

    private String commit(Map<String, String> files) throws IOException {
        for (String name : files.keySet()) {
            Files.writeString(build.resolve(name), files.get(name));
        }
        git.text("add", "--all");
        git.text("-c", "user.name=test", "-c", "user.email=test", "commit", "--message=work");
        return git.text("rev-parse", "HEAD");
    }

    private static BuildRunner.Outcome run(PrivateCopy copy) throws Exception {
        BuildSettings settings = new BuildSettings(List.of("-Dtoken=hush"), null, true, true);
        return new BuildRunner(copy, settings, text -> text.replace("hush", "****"))
                .run(BuildTool.MAVEN, List.of("test"), Duration.ofMinutes(1));
    }

    @Test
    void a_build_runs_in_the_copy_and_leaves_nothing_for_the_next() throws Exception {
        String commit = commit(Map.of("mvnw", "#!/bin/sh\necho \"$*\"\necho built > output\n", ".gitignore", "output"));
        PrivateCopy copy = new PrivateCopy(git, work);
        copy.checkOut(commit);

        BuildRunner.Outcome outcome = run(copy);

        assertThat(outcome.timedOut()).isFalse();
        assertThat(outcome.log().text()).isEqualTo("--offline -Dtoken=**** --batch-mode test\n");
        assertThat(copy.top()).hasFileName("shop");
        assertThat(copy.newFiles()).containsExactly("server/output");
        assertThat(build.resolve("output")).doesNotExist();
        assertThat(git.in(copy.top()).text("remote")).isEmpty();

        copy.checkOut(commit);
        assertThat(copy.newFiles()).isEmpty();
    }

    @Test
    void only_the_named_files_are_restored_and_the_patch_leads_back() throws IOException {
        String old = commit(Map.of("C*.java", "old\n", "Cart.java", "old\n"));
        String fix = commit(Map.of("C*.java", "new\n", "Cart.java", "new\n"));
        PrivateCopy copy = new PrivateCopy(git, work);
        copy.checkOut(fix);

        copy.restore(old, List.of());
        copy.restore(old, List.of("C*.java"));

        assertThat(copy.buildFolder().resolve("C*.java")).hasContent("old");
        assertThat(copy.buildFolder().resolve("Cart.java")).hasContent("new");
        assertThat(new String(copy.patchToHead(), StandardCharsets.UTF_8)).containsOnlyOnce("-old\n+new\n");
    }

    @Test
    void once_the_folder_is_deleted_no_build_starts() throws Exception {
        work.delete();

        assertThat(temporary.resolve("work")).isEmptyDirectory();
        assertThatThrownBy(() -> work.processes.run(new ProcessBuilder("true"), Duration.ofMinutes(1)))
                .isInstanceOf(CancellationException.class);
    }
}
