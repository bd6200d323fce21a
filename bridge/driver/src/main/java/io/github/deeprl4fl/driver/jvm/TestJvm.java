package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.agent.wire.Wire;
import io.github.deeprl4fl.driver.jvm.LaunchResult.End;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.OutputTail;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.driver.run.UserError;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One disposable test JVM. Whatever goes wrong in it, the answer is to end it and start another. */
public final class TestJvm {
    private static final int KEPT_BYTES = 8192;
    private static final int KEPT_LINES = 20;
    private static final int POLL_MILLIS = 100;
    private static final int START_MILLIS = 120_000;
    private static final int EXIT_MILLIS = 2000;

    /** The agent keeps each test's time itself. This much later, it is taken to be stuck too. */
    private static final long GRACE_MILLIS = 10_000;

    private final ClassServer classes;
    private final JvmRole role;
    private final BlockedAttempts blockedAttempts;
    private final Set<String> changedByOthers = new HashSet<>();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<String> warmTests = new HashSet<>();
    private volatile Process process;
    private volatile boolean ended;
    private boolean lostMutants;
    private OutputTail output;
    private Socket orders;
    private Wire.In in;
    private Wire.Out out;

    TestJvm(Instrumenter instrumenter, JvmRole role, BlockedAttempts blockedAttempts, Set<String> emptiedMethods) {
        this.blockedAttempts = blockedAttempts;
        classes = new ClassServer(instrumenter, role, emptiedMethods);
        this.role = role;
    }

    void start(String suiteName, JvmCommand command) throws IOException {
        String token = UUID.randomUUID().toString();
        List<Path> temporary = new ArrayList<>();
        try (ServerSocket server = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            process = command.start(server.getLocalPort(), token, role, temporary);
            process.getOutputStream().close();
            output = new OutputTail(process.getInputStream(), KEPT_BYTES, KEPT_LINES);
            server.setSoTimeout(POLL_MILLIS);
            orders = accept(server, token);
            classes.start(accept(server, token), command.suite());
            in = new Wire.In(orders.getInputStream());
            out = new Wire.Out(orders.getOutputStream());
            orders.setSoTimeout(START_MILLIS);
            in.constant(Wire.Event.values());
        } catch (IOException e) {
            end();
            throw new UserError(
                    "The test JVM of " + suiteName + " did not start. Check its JDK and its JVM arguments. "
                            + (output == null ? e.getMessage() : "It said:\n" + output.text()),
                    e);
        } finally {
            for (Path file : temporary) {
                Files.deleteIfExists(file);
            }
        }
    }

    private Socket accept(ServerSocket server, String token) throws IOException {
        Stopwatch waiting = new Stopwatch();
        while (!ended && process.isAlive() && waiting.millis() < START_MILLIS) {
            try {
                Socket socket = server.accept();
                sockets.add(socket);
                socket.setSoTimeout((int) GRACE_MILLIS);
                byte[] offered = socket.getInputStream().readNBytes(token.length());
                if (new String(offered, StandardCharsets.US_ASCII).equals(token)) {
                    socket.setSoTimeout(0);
                    socket.setTcpNoDelay(true);
                    return socket;
                }
                socket.close();
            } catch (SocketTimeoutException notYet) {
                // Waiting in short steps is how an early death is noticed.
            }
        }
        throw new IOException("it never connected");
    }

    public boolean isAlive() {
        return !ended;
    }

    /** Whether the test has run here on the unchanged code, and so has done what it does only once. */
    public boolean hasRun(TestName test) {
        return warmTests.contains(test.id);
    }

    public boolean hasRunTests() {
        return !warmTests.isEmpty();
    }

    public LaunchResult run(Launch launch, Deadline deadline) {
        return run(launch, deadline, observation -> {});
    }

    /** The listener hears of each test as it ends, so it can move the deadline. */
    public LaunchResult run(Launch launch, Deadline deadline, Consumer<Observation> listener) {
        return run(launch, deadline, test -> {}, listener);
    }

    public LaunchResult run(
            Launch launch, Deadline deadline, Consumer<TestName> onStart, Consumer<Observation> listener) {
        List<Observation> observations = new ArrayList<>();
        Map<Integer, int[]> initialized = new HashMap<>();
        String problem = null;
        TestName running = null;
        try {
            out.constant(Wire.Command.LAUNCH);
            launch.write(out);
            out.flush();
            while (true) {
                long timeout = (running == null ? launch.limit : launch.limitOf(running.id)).millis + GRACE_MILLIS;
                awaitAtMost(Math.min(timeout, deadline.millisLeft()));
                switch (in.constant(Wire.Event.values())) {
                    case STARTED -> {
                        running = TestName.read(in);
                        onStart.accept(running);
                    }
                    case INITIALIZED -> initialized.put(in.readInt(), in.ints());
                    case CHANGED_BY_OTHERS -> {
                        changedByOthers.addAll(in.texts());
                        lostMutants = in.readBoolean();
                    }
                    case PROBLEM -> problem = in.text();
                    case OBSERVED -> {
                        Observation observation = Observation.read(in);
                        running = null;
                        observations.add(observation);
                        if (launch.purpose != Launch.Purpose.MUTATE) {
                            warmTests.add(observation.test.id);
                        }
                        blockedAttempts.note(launch, observation);
                        listener.accept(observation);
                        if (observation.fatal) {
                            end();
                            if (role.isExtra() && observation.ending == Ending.CRASHED) {
                                // Its heap may be smaller than the first worker's.
                                throw new ExtraJvmLost(launch, observation.test.id);
                            }
                            addLastOutput(observation, launch);
                            return new LaunchResult(End.JVM_LOST, observations, initialized, problem);
                        }
                    }
                    case DONE -> {
                        return new LaunchResult(End.FINISHED, observations, initialized, problem);
                    }
                }
            }
        } catch (IOException e) {
            end();
            boolean stuck = e instanceof SocketTimeoutException;
            if (stuck && deadline.millisLeft() <= 1) {
                return new LaunchResult(End.OUT_OF_TIME, observations, initialized, problem);
            }
            if (role.isExtra()) {
                throw new ExtraJvmLost(launch, running == null ? null : running.id);
            }
            observations.add(silentDeath(running == null ? TestName.ofClass(launch.className) : running, stuck));
            return new LaunchResult(End.JVM_LOST, observations, initialized, problem);
        }
    }

    private void awaitAtMost(long millis) throws IOException {
        if (millis <= 0) {
            throw new SocketTimeoutException();
        }
        orders.setSoTimeout((int) Math.min(millis, Integer.MAX_VALUE));
    }

    private void addLastOutput(Observation last, Launch launch) {
        Thrown exit = last.thrown;
        if (launch.purpose == Launch.Purpose.COVER && exit != null && exit.type.equals(Thrown.EXIT)) {
            String said = output.text().isBlank() ? "" : " Its last output:\n" + output.text();
            last.thrown = new Thrown(exit.type, exit.message + said, exit.frames, null);
        }
    }

    private Observation silentDeath(TestName test, boolean stuck) {
        Observation observation = new Observation(test, stuck ? Ending.TIMED_OUT : Ending.CRASHED);
        String message =
                stuck ? "The test JVM stopped answering." : "The test JVM died. Its last output:\n" + output.text();
        observation.thrown = new Thrown(stuck ? Thrown.TIMEOUT : Thrown.EXIT, message, List.of(), null);
        observation.fatal = true;
        return observation;
    }

    /** Whether the class was last replaced by this. */
    public boolean holds(String className, Replacement replacement) {
        return classes.replacements.get(className) == replacement;
    }

    /** False once another agent has changed the class here. It would lose those changes, or we ours. */
    public boolean mayRedefine(String className) {
        return !changedByOthers.contains(className);
    }

    /** Whether another agent has changed a class that we had redefined. No more mutants can run here then. */
    public boolean hasLostMutants() {
        return lostMutants;
    }

    /** Replaces classes, in loaders to come too. Empty if it worked; otherwise why not, and nothing has changed. */
    public Optional<String> redefine(Map<String, Replacement> replacements) {
        if (!role.runsMutants()) {
            throw new IllegalStateException("The replay's JVM is not confined, and must never run altered code.");
        }
        Map<String, Replacement> before = new HashMap<>(classes.replacements);
        classes.replacements.putAll(replacements);
        try {
            out.constant(Wire.Command.REDEFINE);
            out.texts(replacements.keySet());
            out.flush();
            awaitAtMost(START_MILLIS);
            if (in.constant(Wire.Event.values()) == Wire.Event.DONE) {
                return Optional.empty();
            }
            classes.replacements.putAll(before);
            classes.replacements.keySet().retainAll(before.keySet());
            String problem = in.text();
            in.constant(Wire.Event.values());
            return Optional.of(problem);
        } catch (IOException e) {
            end();
            if (role.isExtra()) {
                throw new IllegalStateException("An extra worker's JVM died as it took mutants.", e);
            }
            return Optional.of("the test JVM died: " + output.text());
        }
    }

    /** For an idle JVM. The tests' shutdown hooks get a moment to stop their servers and delete their files. */
    void exit() {
        // A confined one has nothing outside its own folder to clear up.
        if (!ended && out != null && role.confinement() == null) {
            List<ProcessHandle> descendants = process.descendants().toList();
            try {
                out.constant(Wire.Command.EXIT);
                out.flush();
                process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS);
            } catch (IOException alreadyDead) {
                // It needs no asking.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
        end();
    }

    /** Kills the JVM and whatever it started. No shutdown hook runs: a test's own might hang. */
    public void end() {
        ended = true;
        try {
            if (process != null) {
                List<ProcessHandle> descendants = process.descendants().toList();
                process.toHandle().destroyForcibly();
                descendants.forEach(ProcessHandle::destroyForcibly);
                process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
            }
            if (role.confinement() != null) {
                role.confinement().delete();
            }
            for (Socket socket : sockets) {
                socket.close();
            }
        } catch (IOException alreadyBroken) {
            // A socket to a dead process needs no more care.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
