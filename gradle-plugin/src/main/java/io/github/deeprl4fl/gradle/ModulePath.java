package io.github.deeprl4fl.gradle;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/** Gradle's rule: if the tests are a module themselves, every module among their dependencies is on the module path. */
final class ModulePath {
    private static final String DESCRIPTOR = "module-info.class";

    private ModulePath() {}

    static List<String> infer(List<String> testClasses, List<String> classPath) {
        return testClasses.stream().anyMatch(ModulePath::isModule)
                ? classPath.stream().filter(ModulePath::isModule).collect(Collectors.toList())
                : Collections.emptyList();
    }

    private static boolean isModule(String path) {
        File entry = new File(path);
        try {
            return entry.isDirectory() ? isModuleFolder(entry) : path.endsWith(".jar") && isModuleJar(entry);
        } catch (IOException absentOrNoJar) {
            return false;
        }
    }

    private static boolean isModuleFolder(File folder) throws IOException {
        if (new File(folder, DESCRIPTOR).isFile()) {
            return true;
        }
        try (InputStream in = Files.newInputStream(new File(folder, JarFile.MANIFEST_NAME).toPath())) {
            return has(new Manifest(in), "Automatic-Module-Name");
        }
    }

    private static boolean isModuleJar(File file) throws IOException {
        try (JarFile jar = new JarFile(file, false)) {
            return jar.getEntry(DESCRIPTOR) != null
                    || has(jar.getManifest(), "Automatic-Module-Name")
                    || (has(jar.getManifest(), "Multi-Release")
                            && jar.stream()
                                    .anyMatch(
                                            entry -> entry.getName().matches("META-INF/versions/\\d+/" + DESCRIPTOR)));
        }
    }

    private static boolean has(Manifest manifest, String attribute) {
        return manifest != null && manifest.getMainAttributes().getValue(attribute) != null;
    }
}
