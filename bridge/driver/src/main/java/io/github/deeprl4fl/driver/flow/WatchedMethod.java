package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.driver.pit.WrittenCode;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.record.Values;
import java.util.List;

/**
 * A method whose values are kept, as one version of its class has it.
 *
 * @param number what the agent knows it by
 * @param points what the agent's numbers stand for; they are added as the method gets its hooks
 */
public record WatchedMethod(int number, CodeIndex.Method method, WrittenCode source, List<Point> points) {

    /**
     * @param line a number in the method's line table
     * @param keys the constants that the call which gave the value was asked for, as in {@code get("db.password")}
     */
    public record Point(int line, Values.Kind kind, String name, List<String> keys) {}
}
