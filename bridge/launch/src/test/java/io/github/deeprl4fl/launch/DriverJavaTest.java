package io.github.deeprl4fl.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriverJavaTest {
    @TempDir
    Path folder;

    @Test
    void the_builds_own_java_comes_first() throws Exception {
        File build = jdk("17.0.15");

        assertThat(DriverJava.find(
                        build, List.of(), Map.of("JAVA_HOME", jdk("25").getPath())))
                .isEqualTo(java(build));
    }

    @Test
    void an_old_build_borrows_the_java_of_its_tests() throws Exception {
        Suite suite = new Suite();
        suite.java = java(jdk("21-ea")).getPath();

        assertThat(DriverJava.find(jdk("1.8.0_472"), List.of(suite), Map.of())).hasToString(suite.java);
    }

    @Test
    void a_link_on_the_path_leads_to_its_jdk() throws Exception {
        File java = java(jdk("21.0.1"));
        Files.createSymbolicLink(folder.resolve("java"), java.toPath());

        assertThat(DriverJava.find(jdk("11.0.2"), List.of(), Map.of("PATH", "::/:" + folder)))
                .isEqualTo(java);
    }

    @Test
    void the_setting_wins() throws Exception {
        File chosen = jdk("25");

        assertThat(DriverJava.find(jdk("17"), List.of(), Map.of("DEEPRL4FL_JAVA_HOME", chosen.getPath())))
                .isEqualTo(java(chosen));
    }

    @Test
    void a_wrong_setting_is_refused_rather_than_passed_over() throws Exception {
        File build = jdk("17");
        String old = jdk("11.0.2").getPath();

        assertThatThrownBy(() -> DriverJava.find(build, List.of(), Map.of("DEEPRL4FL_JAVA_HOME", old)))
                .hasMessageContaining("holds Java 11");
        assertThatThrownBy(() -> DriverJava.find(build, List.of(), Map.of("DEEPRL4FL_JAVA_HOME", build + "/bin")))
                .hasMessageContaining("is not the home of a JDK");
    }

    @Test
    void without_a_recent_java_the_message_says_what_to_set() {
        assertThatThrownBy(() -> DriverJava.find(jdk("1.8.0_472"), List.of(), Map.of()))
                .hasMessageContainingAll("Java 17 or later", "Set the environment variable DEEPRL4FL_JAVA_HOME");
    }

    private File jdk(String version) throws IOException {
        Path home = folder.toRealPath().resolve(version);
        Files.createFile(Files.createDirectories(home.resolve("bin")).resolve("java"));
        Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
        return home.toFile();
    }

    private static File java(File home) {
        return new File(home, "bin/java");
    }
}
