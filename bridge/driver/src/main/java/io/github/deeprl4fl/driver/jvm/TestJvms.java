package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.driver.jvm.JvmRole.Work;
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
import java.util.Set;

/** Keeps a warm JVM for each suite in use, and ends them all when the driver ends. One thread uses it; any may abandon it. */
public final class TestJvms implements AutoCloseable {
    public static final int MOST_ALIVE = 4;

    private final Instrumenter instrumenter;
    private final Collection<String> projectClasses;
    private final boolean fenced;
    private final Map<Suite, JvmCommand> commands = new HashMap<>();
    private final Map<Suite, TestJvm> byLastUse = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Set<Suite> longRunning = new HashSet<>();
    private final Thread onShutdown = new Thread(this::cleanUp, "deeprl4fl-clean-up");
    private boolean forMutants;
    private volatile Workspace workspace;
    private volatile boolean abandoned;

    public TestJvms(Instrumenter instrumenter, Collection<String> projectClasses) {
        this(instrumenter, projectClasses, false);
    }

    private TestJvms(Instrumenter instrumenter, Collection<String> projectClasses, boolean fenced) {
        this.instrumenter = instrumenter;
        this.projectClasses = projectClasses;
        this.fenced = fenced;
        forMutants = fenced;
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    /** More JVMs like these, none of them started yet. */
    public TestJvms another() {
        return new TestJvms(instrumenter, projectClasses, fenced);
    }

    /** JVMs that may run at the same time as these, since they throw {@link Fenced} rather than share anything. */
    public TestJvms fenced() {
        return new TestJvms(instrumenter, projectClasses, true);
    }

    public boolean areFenced() {
        return fenced;
    }

    /** The suite's next JVMs get the optimizing compiler, which pays only after some seconds of the same code. */
    public void expectLongRun(Suite suite) {
        longRunning.add(suite);
    }

    /** Each redefinition throws compiled code away, so mutants never run long enough for that compiler. */
    public void expectMutants() {
        longRunning.forEach(this::discard);
        forMutants = true;
    }

    /** Starts one if the suite has none, or has lost it. */
    public TestJvm of(Suite suite) {
        TestJvm jvm = byLastUse.remove(suite);
        if (jvm != null && jvm.isAlive()) {
            byLastUse.put(suite, jvm);
            requireInUse();
            return jvm;
        }
        if (byLastUse.size() == MOST_ALIVE) {
            byLastUse.remove(byLastUse.keySet().iterator().next()).exit();
        }
        try {
            if (workspace == null) {
                workspace = new Workspace();
            }
            if (!commands.containsKey(suite)) {
                commands.put(suite, new JvmCommand(suite, workspace));
            }
            Work work =
                    forMutants ? Work.MUTANTS : longRunning.contains(suite) ? Work.LONG_COVERAGE : Work.SHORT_COVERAGE;
            jvm = new TestJvm(instrumenter, new JvmRole(projectClasses, work, fenced ? workspace.newFolder() : null));
            byLastUse.put(suite, jvm);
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

    /** A fenced JVM has nothing outside its own folder for its shutdown hooks to clear up. */
    public void discard(Suite suite) {
        TestJvm jvm = byLastUse.remove(suite);
        if (jvm != null && fenced) {
            jvm.end();
        } else if (jvm != null) {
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
