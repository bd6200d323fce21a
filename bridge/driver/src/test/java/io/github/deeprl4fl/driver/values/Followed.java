package io.github.deeprl4fl.driver.values;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.record.Values;
import java.util.List;

/** One test's entry in a record, read in terms of the source. */
record Followed(Captured captured, Values entry) {
    static Followed of(Captured captured, String test) {
        int index = captured.record().tests().indexOf(captured.test(test));
        return of(captured, index);
    }

    private static Followed of(Captured captured, int test) {
        return new Followed(
                captured,
                captured.record().values().stream()
                        .filter(entry -> entry.test() == test)
                        .findFirst()
                        .orElseThrow(() -> new AssertionError(captured.stage("values"))));
    }

    Followed nearestPassing() {
        return of(captured, entry.comparedWith());
    }

    List<String> slice() {
        return captured.texts(entry.slice().lines());
    }

    String origin() {
        return captured.text(entry.origin().line());
    }

    List<String> edges() {
        return entry.slice().edges().stream()
                .map(edge -> captured.text(edge.from()) + " " + edge.kind() + " " + captured.text(edge.to()))
                .toList();
    }

    Values.MethodCall call(String method) {
        return entry.calls().stream()
                .filter(call -> captured.methodName(call.method()).equals(method))
                .findFirst()
                .orElseThrow();
    }

    List<String> values(String method) {
        return call(method).values().stream()
                .map(value -> value.name() + " = "
                        + (value.first() == null ? "" : value.first() + " x" + value.times() + " ") + value.value())
                .toList();
    }
}
