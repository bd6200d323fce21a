package io.github.deeprl4fl.driver.classes;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Lists folders of compiled classes. */
public final class ClassFolders {
    private static final String ENDING = ".class";

    private ClassFolders() {}

    /** The class files by binary name; none if the folder is not there. */
    public static Map<String, Path> list(Path folder) {
        Map<String, Path> classes = new TreeMap<>();
        if (!Files.isDirectory(folder)) {
            return classes;
        }
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            files.forEach(file -> {
                String path = folder.relativize(file).toString();
                // A hyphen marks module-info, package-info and everything under META-INF.
                if (path.endsWith(ENDING) && !path.contains("-")) {
                    classes.put(
                            path.substring(0, path.length() - ENDING.length()).replace(File.separatorChar, '.'), file);
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return classes;
    }
}
