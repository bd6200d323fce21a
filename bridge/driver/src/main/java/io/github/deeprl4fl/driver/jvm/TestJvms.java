package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps a warm JVM for each suite in use, and ends them all when the driver ends. */
public final class TestJvms implements AutoCloseable {
    public static final int MOST_ALIVE = 4;

    private final Instrumenter instrumenter;
    private final Collection<String> projectClasses;
    private final Workspace workspace = new Workspace();
    private final Map<Suite, JvmCommand> commands = new HashMap<>();
    private final Map<Suite, TestJvm> byLastUse = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Thread onShutdown = new Thread(this::cleanUp, "deeprl4fl-clean-up");

    public TestJvms(Instrumenter instrumenter, Collection<String> projectClasses) throws IOException {
        this.instrumenter = instrumenter;
        this.projectClasses = projectClasses;
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    /** Starts one if the suite has none, or has lost it. */
    public TestJvm of(Suite suite) {
        TestJvm jvm = byLastUse.remove(suite);
        if (jvm != null && jvm.isAlive()) {
            byLastUse.put(suite, jvm);
            return jvm;
        }
        if (byLastUse.size() == MOST_ALIVE) {
            byLastUse.remove(byLastUse.keySet().iterator().next()).exit();
        }
        try {
            if (!commands.containsKey(suite)) {
                commands.put(suite, new JvmCommand(suite, workspace));
            }
            jvm = new TestJvm(instrumenter);
            byLastUse.put(suite, jvm);
            jvm.start(suite.name, commands.get(suite), projectClasses);
            return jvm;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void discard(Suite suite) {
        TestJvm jvm = byLastUse.remove(suite);
        if (jvm != null) {
            jvm.exit();
        }
    }

    private void cleanUp() {
        List<TestJvm> all = new ArrayList<>(byLastUse.values());
        all.forEach(TestJvm::end);
        try {
            workspace.delete();
        } catch (IOException stillInUse) {
            // It holds nothing secret by now, and lies where the system clears up.
        }
    }

    @Override
    public void close() {
        List.copyOf(byLastUse.keySet()).forEach(this::discard);
        cleanUp();
        Runtime.getRuntime().removeShutdownHook(onShutdown);
    }
}
