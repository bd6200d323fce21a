package io.github.deeprl4fl.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The files by which a person or a CI service would take an old report for a new one. */
public final class Outputs {
    private static final List<String> NAMES =
            Arrays.asList("report.json", "index.html", "summary.md", "report.sarif", "gl-code-quality-report.json");

    private Outputs() {}

    /** The driver would do this itself, but it may never get to start. The record stays until there is a new one. */
    public static void removeReport(Path folder) throws IOException {
        for (String name : NAMES) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }
}
