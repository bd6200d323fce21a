package io.github.deeprl4fl.driver.mutation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * Decides which line gets the next mutant. Lines get them in proportion to their weights, but every third goes to the
 * method that has had fewest, since the weights may be wrong.
 */
final class LineOrder {
    private static final int TURNS_FOR_ONE_SPREAD = 3;

    private static final class Line {
        int id;
        int place;
        Method method;
        double weight;
        int given;
    }

    private static final class Method {
        final NavigableSet<Line> open = new TreeSet<>(MOST_DUE_FIRST);
        int given;
    }

    private static final Comparator<Line> MOST_DUE_FIRST = Comparator.comparingDouble(
                    (Line line) -> -line.weight / (line.given + 1))
            .thenComparingInt(line -> line.place);

    /** Both hold the methods that have an open line. */
    private final NavigableSet<Method> byWeight =
            new TreeSet<>(Comparator.comparing((Method method) -> method.open.first(), MOST_DUE_FIRST));

    private final NavigableSet<Method> byFewest = new TreeSet<>(
            Comparator.comparingInt((Method method) -> method.given).thenComparing(byWeight.comparator()));

    private int turns;

    /** @param lines in the order that settles ties */
    LineOrder(List<Integer> lines, IntUnaryOperator methodOf, IntToDoubleFunction weights) {
        Map<Integer, Method> methods = new HashMap<>();
        for (int place = 0; place < lines.size(); place++) {
            Line line = new Line();
            line.id = lines.get(place);
            line.place = place;
            line.weight = weights.applyAsDouble(line.id);
            line.method = methods.computeIfAbsent(methodOf.applyAsInt(line.id), any -> new Method());
            line.method.open.add(line);
        }
        methods.values().forEach(this::enter);
    }

    /** What the lines have had so far still counts. */
    void reweigh(IntToDoubleFunction weights) {
        for (Method method : List.copyOf(byWeight)) {
            leave(method);
            List<Line> lines = new ArrayList<>(method.open);
            method.open.clear();
            lines.forEach(line -> line.weight = weights.applyAsDouble(line.id));
            method.open.addAll(lines);
            enter(method);
        }
    }

    /** Empty once no line has a mutant left. A line is asked about only when it is its turn, since to find out takes time. */
    OptionalInt next(IntPredicate hasMutantsLeft) {
        while (!byWeight.isEmpty()) {
            Method method = ((turns + 1) % TURNS_FOR_ONE_SPREAD == 0 ? byFewest : byWeight).first();
            leave(method);
            Line line = method.open.pollFirst();
            if (hasMutantsLeft.test(line.id)) {
                turns++;
                line.given++;
                method.given++;
                method.open.add(line);
                enter(method);
                return OptionalInt.of(line.id);
            }
            enter(method);
        }
        return OptionalInt.empty();
    }

    private void enter(Method method) {
        if (!method.open.isEmpty()) {
            byWeight.add(method);
            byFewest.add(method);
        }
    }

    private void leave(Method method) {
        byWeight.remove(method);
        byFewest.remove(method);
    }
}
