package io.github.deeprl4fl.agent.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The values of one call. Of a point in a loop it keeps the first few and the last. Only its own thread adds to it. */
final class CallValues {
    static final int FIRST_VALUES = 3;

    private static final class Point {
        final int number;
        final int order;
        final Object[] values = new Object[FIRST_VALUES + 1];
        long times;

        Point(int number, int order) {
            this.number = number;
            this.order = order;
        }
    }

    final long number;
    final int entry;

    private final ValueLog log;
    private final int method;
    private final Point[] points;
    private int reached;

    CallValues(ValueLog log, int method, long number, int points, int entry) {
        this.log = log;
        this.method = method;
        this.number = number;
        this.entry = entry;
        this.points = new Point[points];
    }

    void add(int at, Object value) {
        if (points[at] == null) {
            points[at] = new Point(at, reached++);
        }
        Point point = points[at];
        Object kept = Snapshots.isSmallAndPlain(value)
                ? value
                : Snapshots.of(value, log.maySnapshot(number, point.times + 1));
        point.values[(int) Math.min(point.times, FIRST_VALUES)] = kept;
        point.times++;
    }

    Findings.Call describe(long calls) {
        List<Point> inOrder = new ArrayList<>();
        for (Point point : points) {
            if (point != null && point.times > 0) {
                inOrder.add(point);
            }
        }
        inOrder.sort(Comparator.comparingInt(point -> point.order));
        List<Findings.Point> described = new ArrayList<>();
        for (Point point : inOrder) {
            long times = point.times;
            List<Snapshot> values = new ArrayList<>();
            for (int at = 0; at < Math.min(times, point.values.length); at++) {
                Object value = point.values[at];
                values.add(value instanceof Snapshot ? (Snapshot) value : Snapshots.of(value, true));
            }
            described.add(new Findings.Point(point.number, times, values));
        }
        return new Findings.Call(method, number, calls, described);
    }
}
