package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.wire.Wire;
import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.ClassPath;
import io.github.deeprl4fl.driver.listeners.ResultListeners;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.net.Socket;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Tells one test JVM's agent what each class is to be: guarded, silenced, given probes, or replaced by altered code. */
final class ClassServer {
    final Map<String, Replacement> replacements = new ConcurrentHashMap<>();

    private final Instrumenter instrumenter;
    private final JvmRole role;
    private final Set<String> emptiedMethods;

    ClassServer(Instrumenter instrumenter, JvmRole role, Set<String> emptiedMethods) {
        this.instrumenter = instrumenter;
        this.role = role;
        this.emptiedMethods = emptiedMethods;
    }

    void start(Socket socket, Suite suite) {
        Thread thread = new Thread(() -> serve(socket, suite), "deeprl4fl-classes");
        thread.setDaemon(true);
        thread.start();
    }

    private void serve(Socket socket, Suite suite) {
        try (socket;
                ClassPath onDisk = new ClassPath(suite.classPath);
                ResultListeners listeners =
                        new ResultListeners(suite, instrumenter::isMainClass, emptiedMethods::add)) {
            Wire.In requests = new Wire.In(socket.getInputStream());
            Wire.Out answers = new Wire.Out(socket.getOutputStream());
            while (true) {
                String name = requests.text();
                byte[] original = requests.bytes();
                long earlierChecksum = requests.readLong();
                if (original == null) {
                    answers.bytes(replacement(name, earlierChecksum).orElse(null));
                } else if (GuardCalls.CLASSES.contains(name)) {
                    answers.bytes(GuardCalls.insert(name, original));
                } else if (name.equals(QuarkusCalls.CLASS)) {
                    answers.bytes(QuarkusCalls.insert(original));
                } else {
                    answers.bytes(listeners
                            .silenced(name, original)
                            .orElseGet(() -> withProbes(name, original, suite, onDisk)));
                }
                answers.flush();
            }
        } catch (IOException jvmHasEnded) {
            // The thread that gave the last order finds out too, and knows what it means.
        }
    }

    /** Null to leave the class as it is. The agent also asks about listeners that are not the project's. */
    private byte[] withProbes(String name, byte[] original, Suite suite, ClassBytes onDisk) {
        if (!role.projectClasses().contains(name)) {
            return null;
        }
        if (role.inPlaceOfProbes() != null) {
            return role.inPlaceOfProbes().apply(name, original);
        }
        byte[] instrumented = instrumenter.instrument(name, original, onDisk);
        boolean isRewritten = instrumenter.versions(name).stream()
                .anyMatch(version -> version.rewritten() != null && Arrays.equals(version.original(), original));
        instrumenter.copies().note(suite, name, isRewritten ? onDisk.find(name).orElse(original) : original);
        return replacement(name, Wire.checksum(original)).orElse(instrumented);
    }

    private Optional<byte[]> replacement(String name, long checksum) {
        return Optional.ofNullable(replacements.get(name))
                .flatMap(replacement -> instrumenter.versions(name).stream()
                        .filter(version -> Wire.checksum(version.original()) == checksum)
                        .findFirst()
                        .map(replacement::of));
    }
}
