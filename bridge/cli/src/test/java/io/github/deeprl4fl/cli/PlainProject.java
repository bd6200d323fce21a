package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** One class named {@code Table} and one test, compiled by plain javac. */
record PlainProject(Path root) {
    static PlainProject compiled(Path root, String table, String testBody) throws IOException {
        compile(root, "src", "Table", table);
        compile(
                root,
                "test",
                "TableTest",
                "import static org.junit.jupiter.api.Assertions.*;"
                        + " class TableTest { @org.junit.jupiter.api.Test void test() { " + testBody + " } }");
        return new PlainProject(root);
    }

    private static void compile(Path root, String part, String name, String text) throws IOException {
        Path source =
                Files.writeString(Files.createDirectories(root.resolve(part)).resolve(name + ".java"), text);
        String classPath = root.resolve("src-classes") + File.pathSeparator + Library.JUNIT;
        String[] arguments = {
            "-g", "-proc:none", "-cp", classPath, "-d", root + "/" + part + "-classes", source.toString()
        };
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    /** For a run in the root, without mutants. */
    Object[] arguments(String out) {
        String usual = "localize --sources src --test-sources test --classes src-classes --test-classes test-classes";
        return Stream.of(List.of(usual.split(" ")), List.of("--mutants=0", "--classpath", Library.JUNIT, "--out", out))
                .flatMap(List::stream)
                .toArray();
    }
}
