package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.Agent;
import io.github.deeprl4fl.launch.LockedFolder;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** An owner-only temporary folder with what test JVMs start from. */
public final class Workspace {
    private final LockedFolder locked = LockedFolder.create("tests");
    private final Path folder = locked.path();
    private int folders;

    Workspace() throws IOException {
        AgentJars jars = AgentJars.get();
        Files.write(agentJar(), jars.manifestOnly());
        Files.write(probesJar(), jars.boot());
        Files.write(folder.resolve(Agent.JAR), jars.rest());
    }

    /** Does ahead of time what makes the first one slow. */
    public static void prepare() {
        try {
            AgentJars.get();
        } catch (IOException theFirstWorkspaceMeetsItAgain) {
            return;
        }
    }

    /** The jar or the folder with the agent's classes. */
    public static Path agentOrigin() throws IOException {
        try {
            return Path.of(Agent.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    Path agentJar() {
        return folder.resolve("agent.jar");
    }

    Path probesJar() {
        return folder.resolve("probes.jar");
    }

    /** A crash log would otherwise land among the user's files. */
    Path crashLog() {
        return folder.resolve("crash-%p.log");
    }

    /** By its real path, which is what a test that resolves links will use. The name is short, as a Unix socket's must be. */
    Path newFolder() throws IOException {
        return Files.createDirectory(folder.resolve(String.valueOf(++folders))).toRealPath();
    }

    Path newFile(String ending) throws IOException {
        return Files.createTempFile(folder, "jvm", ending);
    }

    void delete() {
        locked.close();
    }
}
