package io.github.deeprl4fl.agent.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrivateFilesTest extends RaisedFence {
    private interface Step {
        void run() throws IOException;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void random_changes_look_as_they_do_without_the_fence_and_touch_nothing(int seed) throws IOException {
        Path plain = own.resolveSibling("plain");
        for (Path top : List.of(project, plain)) {
            Files.writeString(Files.createDirectories(top.resolve("a/b")).resolve("c"), "deep");
            Files.writeString(top.resolve("a/a"), "beside");
            Files.writeString(top.resolve("b"), "top");
        }
        Map<String, String> before = content(project, false);
        Random random = new Random(seed);

        for (int step = 0; step < 60; step++) {
            int kind = random.nextInt(5);
            String name = randomName(random);
            String other = randomName(random);
            String text = "step " + step;
            boolean expected = succeeds(() -> changePlainly(kind, plain.resolve(name), plain.resolve(other), text));
            boolean actual = succeeds(() -> change(kind, project.resolve(name), project.resolve(other), text));

            String what = text + ": change " + kind + " of " + name + " and " + other;
            assertThat(actual).as(what).isEqualTo(expected);
            assertThat(content(project, true)).as(what).isEqualTo(content(plain, false));
        }
        assertThat(content(project, false)).isEqualTo(before);
    }

    private static String randomName(Random random) {
        return random.ints(1 + random.nextInt(3), 0, 3)
                .mapToObj(letter -> "abc".substring(letter, letter + 1))
                .collect(Collectors.joining("/"));
    }

    private static void changePlainly(int kind, Path path, Path other, String text) throws IOException {
        switch (kind) {
            case 0 -> Files.writeString(path, text);
            case 1 -> Files.writeString(path, text, StandardOpenOption.APPEND);
            case 2 -> Files.createDirectory(path);
            case 3 -> Files.delete(path);
            default -> Files.move(path, other);
        }
    }

    private static void change(int kind, Path path, Path other, String text) throws IOException {
        Path guarded = switch (kind) {
            case 0 -> PathGuard.open(path, Set.of(StandardOpenOption.WRITE));
            case 1 -> PathGuard.open(path, Set.of(StandardOpenOption.APPEND));
            case 2 -> PathGuard.create(path);
            case 3 -> PathGuard.delete(path);
            default -> PathGuard.move(path);
        };
        changePlainly(kind, guarded, kind == 4 ? PathGuard.overwrite(other) : null, text);
    }

    private static boolean succeeds(Step step) {
        try {
            step.run();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static Map<String, String> content(Path folder, boolean guarded) throws IOException {
        Map<String, String> content = new TreeMap<>();
        for (String name : guarded ? list(folder) : List.of(folder.toFile().list())) {
            Path entry = folder.resolve(name);
            Path stored = guarded ? PathGuard.read(entry) : entry;
            content.put(
                    name, Files.isDirectory(stored) ? content(entry, guarded).toString() : Files.readString(stored));
        }
        return content;
    }

    @Test
    void a_mutant_may_write_and_may_delete_a_copy_but_is_stopped_from_deleting_an_original() throws IOException {
        Path log = original("app.log");
        Path source = original("Cart.java");
        switchOnAMutant(false);

        write(log, "mutant");
        delete(log);
        assertThat(Fence.stoppedMutant()).isNull();

        assertThatThrownBy(() -> delete(source))
                .isInstanceOf(SecurityException.class)
                .hasMessage("DeepRL4FL did not let the code delete " + source)
                .isSameAs(Fence.stoppedMutant());
        assertThatThrownBy(() -> PathGuard.move(source)).isInstanceOf(SecurityException.class);
        assertThat(list(project)).containsExactly("Cart.java");
        assertThat(log).hasContent("original");
    }

    @Test
    void in_a_failing_test_a_mutant_deletes_until_that_test_ends() throws IOException {
        Path data = original("data.csv");
        switchOnAMutant(true);

        delete(data);
        assertThat(list(project)).isEmpty();

        Fence.betweenTests();
        assertThat(read(data)).isEqualTo("original");
    }

    @Test
    void a_folder_that_a_mutant_renamed_comes_back_with_the_files_that_had_copies() throws IOException {
        Path log = original("logs/app.log");
        write(log, "written earlier");
        switchOnAMutant(true);

        Files.move(PathGuard.move(log.getParent()), PathGuard.overwrite(own.resolve("old")));
        Fence.betweenTests();

        assertThat(list(log.getParent())).containsExactly("app.log");
        assertThat(read(log)).isEqualTo("original");
    }

    @Test
    void even_in_a_failing_test_a_mutant_gets_no_class_no_jar_and_at_most_a_hundred_files() throws IOException {
        switchOnAMutant(true);

        assertThatThrownBy(() -> delete(original("Cart.class"))).isInstanceOf(SecurityException.class);
        assertThatThrownBy(() -> delete(original("shop.jar"))).isInstanceOf(SecurityException.class);
        for (int file = 0; file < 100; file++) {
            delete(original("file" + file));
        }
        assertThatThrownBy(() -> delete(original("one more"))).isInstanceOf(SecurityException.class);
    }

    @Test
    void a_folder_that_holds_the_jvms_own_is_not_copied_into_itself() {
        assertThatThrownBy(() -> PathGuard.move(own.getParent()))
                .isInstanceOf(SecurityException.class)
                .hasMessageContaining("too large to copy");
        assertThat(Fence.takeBlockedAttempt()).startsWith("change " + own.getParent());
    }
}
