package io.github.deeprl4fl.agent;

/**
 * Holds back a framework's other threads while one runs a test, since the probes cannot tell threads apart. This
 * serves the JUnit 3 and 4 runners whose parallel mode we cannot switch off.
 */
final class OneAtATime {
    private Thread owner;

    /** The watchdog ends the JVM if the running test never lets go. */
    synchronized void enter() {
        boolean interrupted = false;
        while (owner != null && owner != Thread.currentThread()) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        owner = Thread.currentThread();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized void leave() {
        owner = null;
        notifyAll();
    }
}
