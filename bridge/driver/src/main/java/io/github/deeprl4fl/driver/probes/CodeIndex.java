package io.github.deeprl4fl.driver.probes;

import io.github.deeprl4fl.agent.probe.Lines;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.run.UserError;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Numbers lines and methods in the order in which their classes load. The record renumbers them by position. */
public final class CodeIndex {
    public record Line(Source source, int number) {
        public static final Comparator<Line> BY_POSITION =
                Comparator.comparing((Line line) -> line.source().path()).thenComparingInt(Line::number);
    }

    /** The lines are ids. */
    public record Method(int id, Source source, MethodId name, int[] lines) {
        public boolean touches(BitSet others) {
            for (int line : lines) {
                if (others.get(line)) {
                    return true;
                }
            }
            return false;
        }
    }

    private record MethodKey(Source source, MethodId name) {}

    private record Compiled(Source source, String className, int number) {}

    private final Map<Compiled, Integer> inlinedIds = new HashMap<>();
    private final List<Line> lines = new ArrayList<>();
    private final Map<Line, Integer> lineIds = new HashMap<>();
    private final Map<MethodKey, Method> methodsByKey = new HashMap<>();
    private final List<Method> methods = new ArrayList<>();

    synchronized int addLine(Source source, int number) {
        if (lines.size() == Lines.CAPACITY) {
            throw new UserError(
                    "The tests load more than " + Lines.CAPACITY + " lines of code. Run fewer modules at once.");
        }
        return lineIds.computeIfAbsent(new Line(source, number), line -> {
            lines.add(line);
            return lines.size() - 1;
        });
    }

    /** A mutant gets the id, and keeps the lines, of the method that it was made from. */
    synchronized int addMethod(Source source, MethodId name, int[] methodLines) {
        Method method = methodsByKey.computeIfAbsent(new MethodKey(source, name), key -> {
            methods.add(new Method(methods.size(), source, name, methodLines));
            return methods.get(methods.size() - 1);
        });
        return method.id();
    }

    public synchronized Line line(int id) {
        return lines.get(id);
    }

    /** A number in a class's line table that stands for another line, or for none. */
    synchronized void addInlined(Source source, String className, int number, int id) {
        inlinedIds.put(new Compiled(source, className, number), id);
    }

    /** The id of a number in the method's line table; {@link Lines#NONE} for one without a probe. */
    public synchronized int idOf(Method method, int number) {
        Integer inlined =
                inlinedIds.get(new Compiled(method.source(), method.name().className(), number));
        return inlined != null ? inlined : lineIds.getOrDefault(new Line(method.source(), number), Lines.NONE);
    }

    public synchronized Method method(int id) {
        return methods.get(id);
    }

    public synchronized List<Method> methods() {
        return List.copyOf(methods);
    }

    /** The ids of all their lines. */
    public synchronized BitSet linesIn(Set<Source> files) {
        BitSet ids = new BitSet();
        Source file = null;
        boolean isWanted = false;
        for (int id = 0; id < lines.size(); id++) {
            // The lines of a file mostly follow each other, and a look-up for each would be most of the work.
            if (lines.get(id).source() != file) {
                file = lines.get(id).source();
                isWanted = files.contains(file);
            }
            ids.set(id, isWanted);
        }
        return ids;
    }

    /** The methods with any of these lines, by file and name. */
    public synchronized List<Method> methodsTouching(BitSet lineIdsRun) {
        return methods.stream()
                .filter(method -> method.touches(lineIdsRun))
                .sorted(Comparator.comparing((Method method) -> method.source().path())
                        .thenComparing(Method::name))
                .toList();
    }
}
