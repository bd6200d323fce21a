package io.github.deeprl4fl.driver.jvm;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/** Carries a long class path in a jar's manifest, for Java 8, which has no argument files. */
final class ClassPathJar {
    /** Windows takes 32,767 characters in a variable, and Linux 128 KB. */
    private static final int LONGEST_VARIABLE = 30_000;

    private ClassPathJar() {}

    /** A short one stays as it is, since tests that read {@code java.class.path} would see only the jar. */
    static String ifTooLong(String classPath, String workingDirectory, Workspace workspace) throws IOException {
        if (classPath.length() <= LONGEST_VARIABLE) {
            return classPath;
        }
        Path base = Path.of(workingDirectory == null ? "" : workingDirectory);
        String urls = Arrays.stream(classPath.split(File.pathSeparator))
                .map(entry -> base.resolve(entry).toUri().toASCIIString())
                .collect(Collectors.joining(" "));
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, urls);
        Path jar = workspace.newFile(".jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar.toString();
    }
}
