package io.github.deeprl4fl.driver.classes;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** In Kotlin Multiplatform, the shared code and the JVM's often have a file of one name in one package. */
final class KotlinNamesakes {
    private static final String MODIFIERS = "(?m)^(?:(?!expect\\b)[@\\w]+ +)*";

    private KotlinNamesakes() {}

    /** The folders, narrowed to the one whose file has the class's code if several have such a file. */
    static List<String> narrow(List<String> folders, String file, String className) {
        if (!file.endsWith(".kt")) {
            return folders;
        }
        List<String> withFile = folders.stream()
                .filter(folder -> Files.isRegularFile(Path.of(folder, file)))
                .toList();
        if (withFile.size() < 2) {
            return folders;
        }
        String name = className.replaceFirst(".*\\.", "").replaceFirst("(?<=.)\\$.*", "");
        // Top-level functions and properties are in a class that is named after the file.
        Pattern declaration = Pattern.compile(MODIFIERS
                + (name.endsWith("Kt")
                        ? "(fun(?! interface)|val|var) "
                        : "(class|object|interface) +" + Pattern.quote(name) + "\\b"));
        return withFile.stream()
                .filter(folder -> new Source(file, Path.of(folder, file), StandardCharsets.UTF_8)
                        .text()
                        .filter(declaration.asPredicate())
                        .isPresent())
                .findFirst()
                .map(List::of)
                .orElse(folders);
    }
}
