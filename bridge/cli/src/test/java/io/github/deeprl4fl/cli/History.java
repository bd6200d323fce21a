package io.github.deeprl4fl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real git repository, written one commit at a time. */
final class History {
    static final String MAIN = "src/main/java/Cart.java";
    static final String TEST = "src/test/java/CartTest.java";

    final Path folder;
    private int testEdits;

    History(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        git("init", "--initial-branch=main");
        write("pom.xml", "<project/>");
        write(MAIN, "class Cart {\nint total() {\nint a = 0;\nint b = 0;\nreturn a + b;\n}\n}\n");
        commit("Start");
    }

    History write(String file, String text) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), text);
        return this;
    }

    History change(String old, String replacement) throws IOException {
        String text = Files.readString(folder.resolve(MAIN));
        assertThat(text).containsOnlyOnce(old);
        return write(MAIN, text.replace(old, replacement));
    }

    History tested() throws IOException {
        return write(TEST, "class CartTest { int edit = " + ++testEdits + "; }");
    }

    void commit(String message) throws IOException {
        git("add", "--all");
        git("commit", "--message=" + message);
    }

    void git(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("git", "-c", "user.name=test", "-c", "user.email=test"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        builder.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
        Process git = builder.redirectErrorStream(true).start();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        assertThat(git.onExit().join().exitValue()).as(output).isZero();
    }
}
