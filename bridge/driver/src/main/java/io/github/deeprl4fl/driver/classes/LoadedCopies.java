package io.github.deeprl4fl.driver.classes;

import io.github.deeprl4fl.launch.Suite;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * One suite may load a class from its folder, and another a shaded copy from a jar. A mutant fits only one of them, so
 * it is made from the copy that the failing tests loaded, and meets only the suites that load that.
 */
public final class LoadedCopies {
    private final Project project;
    private final Map<String, Map<ByteBuffer, Set<Suite>>> suitesOfCopy = new HashMap<>();
    private List<Suite> failing = List.of();

    LoadedCopies(Project project) {
        this.project = project;
    }

    public synchronized void note(Suite suite, String className, byte[] classFile) {
        if (project.classNames().contains(className)) {
            suitesOfCopy
                    .computeIfAbsent(className, any -> new HashMap<>(2))
                    .computeIfAbsent(ByteBuffer.wrap(classFile), any -> new HashSet<>(2))
                    .add(suite);
        }
    }

    /** The first of these suites that loaded a class decides. */
    public synchronized void chooseFor(List<Suite> failingSuites) {
        failing = failingSuites;
    }

    public synchronized boolean isChosen(String className, byte[] classFile) {
        return chosen(className).contains(ByteBuffer.wrap(classFile));
    }

    /** False for a method that only another copy has. */
    public synchronized boolean isInChosenCopy(MethodId method, Source source) {
        return !hasRivals(method.className())
                || chosen(method.className()).stream().anyMatch(copy -> declares(copy.array(), method, source));
    }

    /** Whether a mutant of the class can take effect in this suite. */
    public synchronized boolean runsChosenCopy(Suite suite, String className) {
        return !hasRivals(className) || !Collections.disjoint(chosen(className), loadedBy(suite, className));
    }

    /** Whether a JVM may hold another class of this name than the chosen one. */
    private boolean differ(String className) {
        return new HashSet<>(suitesOfCopy.getOrDefault(className, Map.of()).values()).size() > 1;
    }

    /** The classes of which some failing tests ran another copy than the chosen one. */
    public synchronized Set<String> splitAmongFailures() {
        Set<String> names = new TreeSet<>(suitesOfCopy.keySet());
        names.removeIf(name ->
                failing.stream().allMatch(suite -> loadedBy(suite, name).isEmpty() || runsChosenCopy(suite, name)));
        return names;
    }

    private boolean hasRivals(String className) {
        return !failing.isEmpty() && (differ(className) || project.hasTwoNames(className));
    }

    private List<ByteBuffer> chosen(String className) {
        return failing.stream()
                .map(suite -> loadedBy(suite, className))
                .filter(copies -> !copies.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<ByteBuffer> loadedBy(Suite suite, String className) {
        return suitesOfCopy.getOrDefault(className, Map.of()).entrySet().stream()
                .filter(copy -> copy.getValue().contains(suite))
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean declares(byte[] classFile, MethodId method, Source source) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.SKIP_CODE);
        return type.methods.stream()
                        .anyMatch(own -> own.name.equals(method.name()) && own.desc.equals(method.descriptor()))
                && project.sourceOf(method.className(), classFile, type.sourceFile)
                        .equals(source);
    }
}
