package io.github.deeprl4fl.driver.run;

import java.util.concurrent.locks.LockSupport;

/** Work for the case that the JVM is told to exit before this is closed. */
public final class ExitHook implements AutoCloseable {
    private final Thread thread;

    public ExitHook(Runnable work) {
        thread = new Thread(work);
        try {
            Runtime.getRuntime().addShutdownHook(thread);
        } catch (IllegalStateException exiting) {
            work.run();
            awaitExit();
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(thread);
        } catch (IllegalStateException exiting) {
            awaitExit();
        }
    }

    /** What the hook has done must not be taken for a result. */
    private static void awaitExit() {
        while (true) {
            LockSupport.park();
        }
    }
}
