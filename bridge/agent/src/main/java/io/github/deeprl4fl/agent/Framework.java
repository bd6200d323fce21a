package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;

/** Runs the tests of a class, if it has any, and tells the observer about each. */
interface Framework {
    void run(Class<?> testClass, Launch launch) throws Exception;

    default void close() {}
}
