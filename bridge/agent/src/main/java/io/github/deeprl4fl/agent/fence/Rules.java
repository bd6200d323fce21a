package io.github.deeprl4fl.agent.fence;

/** What one confined JVM may do. */
public final class Rules {
    public static final int PORTS = 500;
    public static final int ANY_PORT = 0;

    /** The only folder that it really writes to, by its real path. */
    public final String folder;

    /** The first of the {@link #PORTS} ports for its own servers, or {@link #ANY_PORT} if it may reach any service. */
    public final int firstPort;

    /** The program that confines a child process; null where the kernel cannot confine children and native code. */
    public final String launcher;

    public Rules(String folder, int firstPort, String launcher) {
        this.folder = folder;
        this.firstPort = firstPort;
        this.launcher = launcher;
    }

    public boolean reachesServices() {
        return firstPort == ANY_PORT;
    }
}
