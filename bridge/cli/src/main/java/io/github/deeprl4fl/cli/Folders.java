package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.run.UserError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Turns the folders that options name into the absolute paths of a request. */
final class Folders {
    private Folders() {}

    static List<String> checked(String option, List<Path> paths) {
        return paths.stream().map(path -> checked(option, path)).distinct().toList();
    }

    static String checked(String option, Path path) {
        if (!Files.isDirectory(path)) {
            String advice = option.endsWith("classes")
                    ? "Compile first, and name the folder of class files."
                    : "Check the path.";
            throw new UserError(option + " " + absolute(path) + " is not a folder. " + advice);
        }
        return absolute(path);
    }

    static void requireNoFolder(Path record) {
        if (Files.isDirectory(record)) {
            throw new UserError(
                    "--out " + record + " is a folder. Name a file, such as " + record.resolve("record.zip") + ".");
        }
    }

    /** In C, a test's file often lies beside the main code, so a single file will do. */
    static List<String> ofSources(String option, List<Path> paths) {
        return paths.stream()
                .map(path -> Files.isRegularFile(path) && path.toString().matches(".*\\.(c|h|inc)")
                        ? absolute(path)
                        : checked(option, path))
                .distinct()
                .toList();
    }

    static String absolute(Path path) {
        return path.toAbsolutePath().normalize().toString();
    }
}
