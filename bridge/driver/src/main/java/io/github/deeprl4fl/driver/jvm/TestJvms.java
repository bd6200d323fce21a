package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.driver.jvm.JvmRole.Work;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Keeps a warm JVM for each suite in use, and ends them all when the driver ends. One thread uses it; any may abandon it. */
public final class TestJvms implements AutoCloseable {
    public static final int MOST_ALIVE = 4;

    private final Instrumenter instrumenter;
    private final Collection<String> projectClasses;
    private final Work work;
    private final Supplier<Kernel> kernel;
    private final BlockedAttempts blockedAttempts = new BlockedAttempts();
    private final Set<String> emptiedMethods = new ConcurrentSkipListSet<>();
    private final Map<Suite, JvmCommand> commands = new HashMap<>();
    private final Map<JvmKey, TestJvm> byLastUse = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Set<Suite> longRunning = new HashSet<>();
    private final Thread onShutdown = new Thread(this::cleanUp, "deeprl4fl-clean-up");
    private BiFunction<String, byte[], byte[]> inPlaceOfProbes;
    private volatile Workspace workspace;
    private volatile boolean abandoned;

    /** For the replay. These are not confined, and refuse altered code. */
    public TestJvms(Instrumenter instrumenter, Collection<String> projectClasses) {
        this(instrumenter, projectClasses, Work.SHORT_COVERAGE, null);
    }

    /** @param kernel null for JVMs that are not confined */
    private TestJvms(Instrumenter instrumenter, Collection<String> projectClasses, Work work, Supplier<Kernel> kernel) {
        this.instrumenter = instrumenter;
        this.projectClasses = projectClasses;
        this.work = work;
        this.kernel = kernel;
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    /** More JVMs like these, none of them started yet. */
    public TestJvms another() {
        return new TestJvms(instrumenter, projectClasses, work, kernel);
    }

    /** JVMs for altered code, behind the fence and whatever this kernel adds. */
    public TestJvms confined(Supplier<Kernel> available) {
        return new TestJvms(instrumenter, projectClasses, Work.MUTANTS, Objects.requireNonNull(available));
    }

    /** More confined JVMs like these, with smaller heaps. They throw {@link ExtraJvmLost} where these report a crash. */
    public TestJvms extra() {
        return new TestJvms(instrumenter, projectClasses, Work.EXTRA_MUTANTS, Objects.requireNonNull(kernel));
    }

    /** JVMs in which altered code may do anything. They are only for the tests that the user has named. */
    public TestJvms unconfined() {
        return new TestJvms(instrumenter, projectClasses, Work.MUTANTS, null);
    }

    /** JVMs for the unchanged code, whose classes get other hooks in place of probes. The function may give null. */
    public TestJvms following(BiFunction<String, byte[], byte[]> instrument) {
        TestJvms jvms = another();
        jvms.inPlaceOfProbes = instrument;
        return jvms;
    }

    /** Whether it is a class of the project or of its tests. */
    public boolean isOwnClass(String className) {
        return projectClasses.contains(className);
    }

    public boolean areExtra() {
        return work == Work.EXTRA_MUTANTS;
    }

    public BlockedAttempts blockedAttempts() {
        return blockedAttempts;
    }

    /** The methods of the project's own listeners that were kept from publishing results. */
    public List<String> emptiedMethods() {
        return List.copyOf(emptiedMethods);
    }

    /** The suite's next JVMs get the optimizing compiler, which pays only after some seconds of the same code. */
    public void expectLongRun(Suite suite) {
        longRunning.add(suite);
    }

    public TestJvm of(Suite suite) {
        return of(JvmKey.shared(suite));
    }

    /** Starts one if there is none, or it was lost. */
    public TestJvm of(JvmKey key) {
        Suite suite = key.suite();
        if (key.isSingleUse()) {
            discard(key);
        }
        TestJvm jvm = byLastUse.remove(key);
        if (jvm != null && jvm.isAlive()) {
            byLastUse.put(key, jvm);
            requireInUse();
            return jvm;
        }
        key.displaces(List.copyOf(byLastUse.keySet()), kernel != null && !suite.integration)
                .forEach(this::discard);
        try {
            if (workspace == null) {
                workspace = new Workspace();
            }
            if (!commands.containsKey(suite)) {
                commands.put(suite, new JvmCommand(suite, workspace));
            }
            Confinement confinement =
                    kernel == null ? null : new Confinement(kernel.get(), suite, workspace.newFolder());
            JvmRole role = new JvmRole(
                    projectClasses,
                    longRunning.contains(suite) ? Work.LONG_COVERAGE : work,
                    confinement,
                    inPlaceOfProbes);
            jvm = new TestJvm(instrumenter, role, blockedAttempts, emptiedMethods);
            byLastUse.put(key, jvm);
            requireInUse();
            jvm.start(suite.name, commands.get(suite));
            return jvm;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void requireInUse() {
        if (abandoned) {
            throw new IllegalStateException("These test JVMs were abandoned.");
        }
    }

    public void discard(JvmKey key) {
        TestJvm jvm = byLastUse.remove(key);
        if (jvm != null) {
            jvm.exit();
        }
    }

    public void discardAll() {
        List.copyOf(byLastUse.keySet()).forEach(this::discard);
    }

    /** Kills the JVMs, whatever they are doing, and starts no more. */
    public void abandon() {
        abandoned = true;
        new ArrayList<>(byLastUse.values()).forEach(TestJvm::end);
    }

    private void cleanUp() {
        abandon();
        if (workspace != null) {
            workspace.delete();
        }
    }

    @Override
    public void close() {
        discardAll();
        cleanUp();
        Runtime.getRuntime().removeShutdownHook(onShutdown);
    }
}
