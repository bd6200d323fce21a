package io.github.deeprl4fl.driver.probes;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.ClassLines;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.driver.run.Background;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javassist.ClassPool;

/**
 * Has GZoltar place the probes of classes before they load, since a test waits while that is done for one that loads.
 * Nothing is numbered until then, so the record is the same however far this gets.
 */
public final class ProbesAhead {
    /** Of class files. What is kept of each is a few times as large. */
    private static final int MOST_BYTES = 4 << 20;

    record Placed(byte[] original, ClassLines lines, GZoltarProbes probes) {}

    private final Project project;
    private final ClassBytes classPath;
    private final ClassPool types;
    private final Set<String> asked = ConcurrentHashMap.newKeySet();
    private final Map<String, Placed> ready = new ConcurrentHashMap<>();
    private volatile boolean isStopped;

    ProbesAhead(Project project, ClassBytes classPath, ClassPool types) {
        this.project = project;
        this.classPath = classPath;
        this.types = types;
    }

    /** What was placed ahead if it was for these bytes, and else what is placed now. */
    Placed take(String className, byte[] original) throws Exception {
        asked.add(className);
        Placed early = ready.remove(className);
        return early != null && Arrays.equals(early.original(), original) ? early : place(original);
    }

    /** Returns at once. Takes, for each test class in turn, the classes that it names. */
    public void start(List<Set<String>> namedByTests) {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Background.start(() -> placeAll(namedByTests));
        }
    }

    /** Each test's classes are followed by those that they name, and so on. */
    void placeAll(List<Set<String>> namedByTests) {
        Set<String> seen = new HashSet<>();
        int bytes = 0;
        for (Set<String> named : namedByTests) {
            Deque<String> waiting = new ArrayDeque<>(named);
            while (!waiting.isEmpty() && bytes < MOST_BYTES && !isStopped) {
                String name = waiting.removeFirst();
                try {
                    if (project.classNames().contains(name) && seen.add(name)) {
                        byte[] original = classPath.find(name).orElseThrow();
                        bytes += original.length;
                        waiting.addAll(new ClassOutline(original).references());
                        if (!asked.contains(name)) {
                            ready.put(name, place(original));
                        }
                    }
                } catch (Exception reportedIfTheClassLoads) {
                    continue;
                }
            }
        }
    }

    /** Also drops what no test has taken. */
    public void stop() {
        isStopped = true;
        ready.clear();
    }

    private Placed place(byte[] original) throws Exception {
        ClassLines lines = new ClassLines(project, original);
        return new Placed(original, lines, GZoltarProbes.insert(original, types, lines::takesProbes));
    }
}
