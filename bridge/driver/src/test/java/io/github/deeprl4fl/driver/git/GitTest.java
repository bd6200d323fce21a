package io.github.deeprl4fl.driver.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitTest {
    @TempDir
    Path temporary;

    private Clone clone;
    private Git git;

    @BeforeEach
    void start() throws Exception {
        clone = new Clone(temporary.resolve("shop"));
        clone.git("init", "--quiet");
        clone.write("Cart.java", "cart");
        clone.write("C*.java", "star");
        clone.commit();
        git = new Git(clone.folder, clone.environment);
    }

    private Path script(Path file, String body) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true);
        return file;
    }

    @Test
    void a_path_is_no_pattern_whatever_the_environment_asks_for() {
        clone.environment.putAll(Map.of("GIT_GLOB_PATHSPECS", "1", "GIT_ICASE_PATHSPECS", "1"));

        assertThat(git.entries("ls-files", "-z", "C*.java")).containsExactly("C*.java");
    }

    @Test
    void the_variables_of_a_hook_do_not_lead_to_another_repository() {
        Stream.of("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY")
                .forEach(name ->
                        clone.environment.put(name, temporary.resolve("other").toString()));

        assertThat(git.entries("ls-files", "-z")).hasSize(2);
        assertThat(git.text("cat-file", "blob", "HEAD:Cart.java")).isEqualTo("cart");
    }

    @Test
    void neither_a_hook_nor_the_file_system_monitor_runs() throws Exception {
        Path ran = temporary.resolve("ran");
        Path hook = script(clone.folder.resolve(".git/hooks/post-checkout"), "touch '" + ran + "'");
        clone.git("config", "core.fsmonitor", hook.toString());

        git.text("checkout", "--quiet", "--detach");
        assertThat(ran).doesNotExist();

        clone.git("checkout", "--quiet", "--detach");
        assertThat(ran).exists();
    }

    @Test
    void reading_does_not_refresh_the_index() throws IOException {
        Path index = clone.folder.resolve(".git/index");
        byte[] before = Files.readAllBytes(index);
        Files.setLastModifiedTime(clone.folder.resolve("Cart.java"), FileTime.fromMillis(1000));

        assertThat(git.text("status", "--porcelain")).isEmpty();
        assertThat(index).hasBinaryContent(before);
    }

    @Test
    void nothing_is_fetched_even_from_a_folder() throws Exception {
        Git inCopy = git.in(clone.copy().folder);

        assertThatThrownBy(() -> inCopy.text("fetch"))
                .isInstanceOf(Git.Failure.class)
                .hasMessageContainingAll("\"git fetch\" failed", "not allowed");
    }

    @Test
    void a_command_that_hangs_is_given_up() throws Exception {
        clone.git("config", "alias.hang", "!sleep 60");

        assertThatThrownBy(() -> new Git(clone.folder, clone.environment, 1).text("hang"))
                .hasMessageContaining("\"git hang\" gave no answer");
    }
}
