package io.github.deeprl4fl.driver.classes;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The classes that can be ranked, and the way from a class to its source. */
public final class Project {
    private final Path root;
    private final List<Module> modules;
    private final Map<String, List<CompiledClass>> classes = new HashMap<>();
    private final Map<String, Map<String, List<Path>>> filesByName = new ConcurrentHashMap<>();
    private final ParsedSources parsed = new ParsedSources();
    private final Set<String> withTwoNames = new HashSet<>();
    private final LoadedCopies copies = new LoadedCopies(this);
    private final ProjectJars jars;

    public Project(Request request) {
        root = Path.of(request.root).toAbsolutePath().normalize();
        modules = request.modules;
        modules.forEach(Project::charset);
        List<CompiledClass> compiled =
                modules.stream().map(CompiledClass::allOf).flatMap(List::stream).toList();
        compiled.forEach(own ->
                classes.computeIfAbsent(own.name(), any -> new ArrayList<>()).add(own));
        jars = new ProjectJars(request, compiled, own -> sourceOf(own, ClassOutline.sourceFileOf(own.bytes())));
        classes.putAll(jars.relocated());
        withTwoNames.addAll(jars.relocated().keySet());
        jars.relocated().values().forEach(origins -> origins.forEach(own -> withTwoNames.add(own.name())));
    }

    /** With the names that shading gave them. */
    public Set<String> classNames() {
        return classes.keySet();
    }

    /** Whether it is a relocated class, or what one was made from. */
    boolean hasTwoNames(String className) {
        return withTwoNames.contains(className);
    }

    public ProjectJars jars() {
        return jars;
    }

    public LoadedCopies copies() {
        return copies;
    }

    ParsedSources parsed() {
        return parsed;
    }

    /**
     * Two modules may have a class of one name, and so may the releases in a multi-release jar. The bytes, unless they
     * are null, tell which was loaded.
     */
    public Source sourceOf(String className, byte[] classFile, String sourceFile) {
        List<CompiledClass> namesakes = classes.get(className);
        if (namesakes.size() == 1 || classFile == null) {
            return sourceOf(namesakes.get(0), sourceFile);
        }
        CompiledClass loaded = Stream.concat(
                        namesakes.stream().filter(own -> Arrays.equals(own.bytes(), classFile)),
                        namesakes.stream().filter(own -> Relocation.isSameClass(own.bytes(), classFile)))
                .findFirst()
                .orElse(namesakes.get(0));
        return sourceOf(loaded, sourceFile);
    }

    private Source sourceOf(CompiledClass own, String sourceFile) {
        String implied = impliedPath(own.name(), sourceFile);
        return find(own.module(), KotlinNamesakes.narrow(own.sources(), implied, own.name()), implied)
                .orElse(new Source(implied, null, charset(own.module())));
    }

    /** Looks first in the module in which the suite runs, since test classes of one name are common. */
    public Optional<Source> testSourceOf(String className, String sourceFile, String workingDirectory) {
        List<Source> found = modules.stream()
                .flatMap(module -> find(module, module.testSources, impliedPath(className, sourceFile)).stream())
                .toList();
        return found.stream()
                .filter(source -> workingDirectory != null && source.file().startsWith(workingDirectory))
                .findFirst()
                .or(() -> found.stream().findFirst());
    }

    private static String impliedPath(String className, String sourceFile) {
        int simpleName = className.lastIndexOf('.') + 1;
        String file = sourceFile == null
                ? className.substring(simpleName).replaceFirst("(?<=.)\\$.*", "") + ".java"
                : sourceFile.replaceFirst(".*[/\\\\]", "");
        return className.substring(0, simpleName).replace('.', '/') + file;
    }

    /** Compilers accept a file in any folder, and Kotlin's style is to leave some out. The package tells namesakes apart. */
    private Optional<Source> find(Module module, List<String> folders, String implied) {
        int slash = implied.lastIndexOf('/');
        String packageName = implied.substring(0, Math.max(0, slash)).replace('/', '.');
        List<Path> inPlace = folders.stream()
                .map(folder -> Path.of(folder, implied))
                .filter(Files::isRegularFile)
                .toList();
        Function<Path, Source> source = file -> new Source(relative(file), file, charset(module, implied));
        Optional<Source> expected = inPlace.stream()
                .map(source)
                .filter(file -> !implied.endsWith(".kt")
                        || isInPackage(file, packageName).orElse(true))
                .findFirst();
        return expected.or(() -> {
            List<Path> namesakes = folders.stream()
                    .flatMap(folder -> filesByName
                            .computeIfAbsent(folder, Project::index)
                            .getOrDefault(implied.substring(slash + 1), List.of())
                            .stream())
                    .distinct()
                    .toList();
            return namesakes.stream()
                    .map(source)
                    .filter(file -> isInPackage(file, packageName).orElse(namesakes.size() == 1))
                    .findFirst();
        });
    }

    /** Empty where the parser cannot tell. */
    private Optional<Boolean> isInPackage(Source file, String packageName) {
        return parsed.declarations(file)
                .filter(found -> !found.hasErrors() || !found.packageName().isEmpty() || packageName.isEmpty())
                .map(found -> found.packageName().equals(packageName));
    }

    private static Map<String, List<Path>> index(String folder) {
        if (!Files.isDirectory(Path.of(folder))) {
            return Map.of();
        }
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            return files.filter(Files::isRegularFile)
                    .sorted()
                    .collect(Collectors.groupingBy(file -> file.getFileName().toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String relative(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        Path path = absolute.getRoot().equals(root.getRoot()) ? root.relativize(absolute) : absolute;
        return path.toString().replace(File.separatorChar, '/');
    }

    /** The encoding that a build names is javac's. Kotlin's compiler always reads UTF-8. */
    private static Charset charset(Module module, String file) {
        return file.endsWith(".kt") ? StandardCharsets.UTF_8 : charset(module);
    }

    private static Charset charset(Module module) {
        try {
            return module.encoding == null ? StandardCharsets.UTF_8 : Charset.forName(module.encoding);
        } catch (IllegalArgumentException e) {
            throw new UserError(
                    "The source encoding '" + module.encoding + "' is unknown. Name one such as UTF-8 or ISO-8859-1.",
                    e);
        }
    }
}
