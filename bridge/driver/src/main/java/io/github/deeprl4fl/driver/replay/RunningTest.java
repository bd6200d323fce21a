package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.driver.run.Deadline;
import java.util.function.BooleanSupplier;

/** The deadline of whichever test of a launch is running. A class's set-up has none, since it may start an application. */
final class RunningTest implements Deadline {
    private final long mostMillis;
    private final BooleanSupplier applies;
    private Deadline deadline = Deadline.NONE;
    private String id;

    RunningTest(long mostMillis, BooleanSupplier applies) {
        this.mostMillis = mostMillis;
        this.applies = applies;
    }

    void start(TestName test) {
        id = test.id;
        deadline = applies.getAsBoolean() ? Deadline.in(mostMillis) : Deadline.NONE;
    }

    void end() {
        deadline = Deadline.NONE;
    }

    /** That of the last test to start. */
    String id() {
        return id;
    }

    @Override
    public long millisLeft() {
        return deadline.millisLeft();
    }
}
