package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.run.UserError;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads class paths as {@code java -cp} does, where {@code lib/*} means the jars in that folder. */
final class ClassPaths {
    private ClassPaths() {}

    static List<Path> expand(List<String> classPaths) {
        List<Path> entries = new ArrayList<>();
        for (String classPath : classPaths) {
            for (String entry : classPath.strip().split(File.pathSeparator)) {
                if (entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*")) {
                    entries.addAll(jarsIn(Path.of(entry.substring(0, entry.length() - 1))));
                } else if (!entry.isEmpty()) {
                    entries.add(Path.of(entry));
                }
            }
        }
        return entries;
    }

    /** A folder that is missing stays on the list, to be reported like any other missing entry. */
    private static List<Path> jarsIn(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of(folder);
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file ->
                            file.toString().endsWith(".jar") || file.toString().endsWith(".JAR"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UserError(
                    "The class path's folder " + folder + " cannot be read (" + e + "). Check its permissions.", e);
        }
    }
}
