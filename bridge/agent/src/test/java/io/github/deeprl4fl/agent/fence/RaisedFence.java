package io.github.deeprl4fl.agent.fence;

import io.github.deeprl4fl.agent.probe.Probes;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The guards' state, over temporary folders. The JDK's classes get no guards here, so tests call them by hand. */
abstract class RaisedFence {
    /** Above the ports of real confined JVMs, and below those that Linux hands out. */
    static final int FIRST_PORT = 32_100;

    /** What the fence protects. */
    Path project;

    Path own;

    @BeforeEach
    void raise(@TempDir Path temporary) throws IOException {
        project = Files.createDirectory(temporary.toRealPath().resolve("project"));
        own = Files.createDirectory(project.resolveSibling("own"));
        Fence.raise(new Rules(own.toString(), FIRST_PORT, null));
    }

    @AfterEach
    void lower() {
        Probes.mutant = Probes.NO_MUTANT;
        Fence.expectFailure(false);
        Fence.files = null;
        Fence.betweenTests();
        Fence.takeBlockedAttempt();
    }

    static void switchOnAMutant(boolean inAFailingTest) {
        Probes.mutant = 1;
        Fence.expectFailure(inAFailingTest);
    }

    Path original(String name) throws IOException {
        Path file = project.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, "original");
    }

    static void write(Path file, String text) throws IOException {
        Files.writeString(PathGuard.open(file, Set.of(StandardOpenOption.WRITE)), text);
    }

    static String read(Path file) throws IOException {
        return Files.readString(PathGuard.read(file));
    }

    static void delete(Path file) throws IOException {
        Files.delete(PathGuard.delete(file));
    }

    static List<String> list(Path folder) throws IOException {
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> entries = PathGuard.list(folder, null)) {
            entries.forEach(entry -> names.add(entry.getFileName().toString()));
        }
        return names;
    }
}
