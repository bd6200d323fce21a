package io.github.deeprl4fl.driver.classes;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What the jars that the build made hold of its own classes: some under other names, and perhaps some from before an edit. */
public final class ProjectJars {
    private record Outdated(CompiledClass now, Source source, boolean isRelocated) {}

    private final Map<String, List<CompiledClass>> bySimpleName;
    private final Function<CompiledClass, Source> sources;
    private final Map<String, List<CompiledClass>> relocated = new HashMap<>();
    private final Map<String, List<Outdated>> outdatedInJar = new HashMap<>();

    ProjectJars(Request request, List<CompiledClass> classes, Function<CompiledClass, Source> sources) {
        this.sources = sources;
        bySimpleName = classes.stream().collect(Collectors.groupingBy(compiled -> simpleName(compiled.name())));
        request.suites.stream()
                .flatMap(suite -> suite.classPath.stream())
                .distinct()
                .filter(entry -> new File(entry).isFile() && mayBeOwn(Path.of(entry), request))
                .forEach(this::read);
    }

    /** A build folder may lie outside the project, with {@code classes} and {@code libs} side by side in it. */
    private static boolean mayBeOwn(Path jar, Request request) {
        Path folder = jar.toAbsolutePath().getParent();
        Path buildFolder = folder.endsWith("libs") ? folder.getParent() : folder;
        // Other jars in the project are libraries: a lib folder, or a cache that CI keeps in the checkout.
        return jar.startsWith(request.root) && (folder.endsWith("target") || folder.endsWith("build/libs"))
                || request.modules.stream()
                        .flatMap(module -> module.classes.stream())
                        .anyMatch(classes -> Path.of(classes).startsWith(buildFolder));
    }

    private static String simpleName(String className) {
        return className.substring(className.lastIndexOf('.') + 1);
    }

    private void read(String jar) {
        long packed = new File(jar).lastModified();
        try (ZipFile zip = new ZipFile(jar)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String path = entry.getName().replaceFirst("^META-INF/versions/\\d+/", "");
                if (path.endsWith(".class") && !path.contains("-")) {
                    String name = path.substring(0, path.lastIndexOf('.')).replace('/', '.');
                    List<CompiledClass> origins = possibleOrigins(name, packed);
                    if (!origins.isEmpty()) {
                        try (InputStream in = zip.getInputStream(entry)) {
                            compare(name, in.readAllBytes(), origins, jar, packed);
                        }
                    }
                }
            }
        } catch (IOException noJar) {
            // The JVM passes over it too.
        }
    }

    /** None for a class that kept its name and has not been compiled since: there is nothing to find out. */
    private List<CompiledClass> possibleOrigins(String name, long packed) {
        List<CompiledClass> alike = bySimpleName.getOrDefault(simpleName(name), List.of());
        List<CompiledClass> same =
                alike.stream().filter(own -> own.name().equals(name)).toList();
        if (same.isEmpty()) {
            return alike;
        }
        return same.stream().anyMatch(own -> own.file().toFile().lastModified() > packed) ? same : List.of();
    }

    private void compare(String name, byte[] bytes, List<CompiledClass> origins, String jar, long packed) {
        boolean isRelocated = !origins.get(0).name().equals(name);
        Optional<CompiledClass> origin = origins.stream()
                .filter(own -> Relocation.isSameClass(own.bytes(), bytes))
                .max(Comparator.comparingInt(own -> lengthOfCommonEnd(own.name(), name)));
        if (origin.isPresent()) {
            if (isRelocated) {
                relocated.computeIfAbsent(name, any -> new ArrayList<>()).add(origin.get());
            }
            return;
        }
        for (CompiledClass own : origins) {
            // Without an edit, the difference is the work of a tool that the build runs on the jar.
            if (own.file().toFile().lastModified() > packed
                    && (!isRelocated || Relocation.sharesMostMembers(own.bytes(), bytes))) {
                Source source = sources.apply(own);
                if (source.file() != null && source.file().toFile().lastModified() > packed) {
                    outdatedInJar
                            .computeIfAbsent(jar, any -> new ArrayList<>())
                            .add(new Outdated(own, source, isRelocated));
                }
            }
        }
    }

    private static int lengthOfCommonEnd(String one, String other) {
        int length = 0;
        while (length < one.length() && other.endsWith(one.substring(one.length() - length - 1))) {
            length++;
        }
        return length;
    }

    /** What each relocated class was made from, by its new name. */
    Map<String, List<CompiledClass>> relocated() {
        return relocated;
    }

    /** Throws if the suite would run code that is no longer in the source, where its lines would mean others. */
    public void requireCurrent(Suite suite) {
        for (int at = 0; at < suite.classPath.size(); at++) {
            String jar = suite.classPath.get(at);
            List<String> before = suite.classPath.subList(0, at);
            for (Outdated old : outdatedInJar.getOrDefault(jar, List.of())) {
                if (old.isRelocated() || before.stream().noneMatch(old.now().file()::startsWith)) {
                    throw new UserError("The tests of " + suite.name + " were not run. They use " + jar
                            + ", which is from before the last change to "
                            + old.source().path()
                            + ", and DeepRL4FL cannot package it anew. Run the build again first.");
                }
            }
        }
    }
}
