package io.github.deeprl4fl.driver.classes;

import io.github.deeprl4fl.launch.Module;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A class file as the compiler wrote it.
 *
 * @param sources the folders in which its source may be, the likeliest first
 */
record CompiledClass(String name, Module module, Path file, List<String> sources) {
    /** With those for later Java releases, which count only in a multi-release jar. */
    static List<CompiledClass> allOf(Module module) {
        List<CompiledClass> all = new ArrayList<>();
        for (String folder : module.classes) {
            Stream<String> known = module.sourcesOfClasses.getOrDefault(folder, new ArrayList<>()).stream();
            add(
                    module,
                    Path.of(folder),
                    Stream.concat(known, module.sources.stream()).distinct().toList(),
                    all);
            for (File release : foldersIn(new File(folder, "META-INF/versions"))) {
                add(module, release.toPath(), sourcesOfRelease(module, release), all);
            }
        }
        return all;
    }

    private static void add(Module module, Path folder, List<String> sources, List<CompiledClass> all) {
        ClassFolders.list(folder).forEach((name, file) -> all.add(new CompiledClass(name, module, file, sources)));
    }

    /** Unless the build says, a folder such as {@code java11} beside the others. The usual file would be the wrong one. */
    private static List<String> sourcesOfRelease(Module module, File release) {
        List<String> known = module.sourcesOfClasses.get(release.getPath());
        return known != null
                ? known
                : module.sources.stream()
                        .flatMap(folder -> foldersIn(new File(folder).getParentFile()).stream())
                        .filter(folder -> folder.getName().replaceAll("\\D", "").equals(release.getName()))
                        .map(File::getPath)
                        .distinct()
                        .toList();
    }

    private static List<File> foldersIn(File parent) {
        File[] folders = parent == null ? null : parent.listFiles(File::isDirectory);
        return Stream.of(Objects.requireNonNullElse(folders, new File[0]))
                .sorted()
                .toList();
    }

    byte[] bytes() {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
