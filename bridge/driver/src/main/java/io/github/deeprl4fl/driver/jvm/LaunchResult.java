package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.wire.Observation;
import java.util.List;
import java.util.Map;

/**
 * What came of one launch.
 *
 * @param initialized the lines of each static initializer that ran, by method id
 * @param problem why the class could not be run at all, or null
 */
public record LaunchResult(End end, List<Observation> observations, Map<Integer, int[]> initialized, String problem) {
    public enum End {
        FINISHED,
        /** The last observation says why. */
        JVM_LOST,
        /** The deadline came, and the JVM was ended. */
        OUT_OF_TIME
    }
}
