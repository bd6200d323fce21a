package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Settings;
import io.github.deeprl4fl.agent.wire.Wire;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Does what the driver orders, and ends this JVM when the driver ends. */
public final class Orders implements Runnable {
    private final Settings settings;
    private final Connection driver;
    private final Redefinitions redefinitions;
    private final ClassSwapper swapper;
    private final Observer observer;
    private final BlockingQueue<Runnable> orders = new LinkedBlockingQueue<>();
    private final ClassLoader systemLoader = ClassLoader.getSystemClassLoader();
    private final Instrumentation instrumentation;
    private Framework framework;
    private boolean watchesMocks;

    private Orders(Settings settings, Instrumentation instrumentation) throws IOException {
        this.settings = settings;
        this.instrumentation = instrumentation;
        driver = new Connection(settings);
        redefinitions = new Redefinitions(instrumentation);
        swapper = new ClassSwapper(new Connection(settings), redefinitions, settings.projectClasses);
        observer = new Observer(driver, () -> redefinitions.areLost() || Probes.mutantWasMissing);
    }

    /** For {@link Agent#premain}. The main thread is to run the result. */
    public static Orders await(String settingsFile, Instrumentation instrumentation)
            throws IOException, UnmodifiableClassException, ClassNotFoundException {
        Settings settings;
        try (Wire.In in = new Wire.In(new FileInputStream(settingsFile))) {
            settings = Settings.read(in);
        }
        settings.properties.forEach(System::setProperty);
        // The probes read a property as they start, which the project's code may not be allowed to do.
        Class.forName(Probes.ALIAS.replace('/', '.'));
        Orders orders = new Orders(settings, instrumentation);
        if (settings.fence != null) {
            // Before other agents start, so that no file that they open is left writable.
            FenceInstaller.install(settings, instrumentation, orders.swapper);
        }
        orders.redefinitions.listen();
        instrumentation.addTransformer(orders.swapper);
        daemon("deeprl4fl-orders", orders::readOrders);
        return orders;
    }

    @Override
    public void run() {
        try {
            serve();
        } catch (Throwable e) {
            e.printStackTrace();
        } finally {
            Exit.now();
        }
    }

    private void serve() throws Exception {
        framework = Framework.of(settings, observer);
        Watchdog watchdog = new Watchdog(observer, Thread.currentThread());
        daemon("deeprl4fl-watchdog", watchdog::watchTheClock);
        Runtime.getRuntime().addShutdownHook(new Thread(watchdog::reportExit, "deeprl4fl-exit"));
        driver.done();
        while (true) {
            nextOrder().run();
            driver.done();
        }
    }

    private Runnable nextOrder() {
        while (true) {
            try {
                return orders.take();
            } catch (InterruptedException leftByATest) {
                // The exception has cleared the flag, so the next test starts clean.
            }
        }
    }

    /** Always reading, on a thread of its own, is how this JVM notices in mid-test that the driver has died. */
    private void readOrders() {
        boolean toldToExit = false;
        try {
            // A thread that is still reading would hold up the JVM's exit.
            while (!toldToExit) {
                Wire.Command command = driver.in.constant(Wire.Command.values());
                if (command == Wire.Command.EXIT) {
                    toldToExit = true;
                    orders.add(() -> {
                        framework.close();
                        System.exit(0);
                    });
                } else if (command == Wire.Command.LAUNCH) {
                    Launch launch = Launch.read(driver.in);
                    orders.add(() -> run(launch));
                } else {
                    Set<String> classes = new HashSet<>(driver.in.texts());
                    orders.add(() -> redefine(classes));
                }
            }
        } catch (IOException driverIsGone) {
            // Ending this JVM is all that is left to do.
        } finally {
            if (!toldToExit) {
                Exit.now();
            }
        }
    }

    private void run(Launch launch) {
        if (Thread.currentThread().getContextClassLoader() != systemLoader) {
            Thread.currentThread().setContextClassLoader(systemLoader);
        }
        if (launch.purpose.followsValues() && !watchesMocks) {
            watchesMocks = true;
            instrumentation.addTransformer(new MockedClasses(), true);
        }
        Probes.mutantWasMissing = false;
        observer.begin(launch);
        try {
            framework.run(Class.forName(launch.className, false, systemLoader), launch);
        } catch (Throwable e) {
            if (!observer.escaped(e)) {
                driver.problem(e + (e.getCause() == null ? "" : ", caused by " + e.getCause()));
            }
        } finally {
            observer.end();
        }
        List<String> changed = redefinitions.takeChangedByOthers();
        if (!changed.isEmpty()) {
            driver.send(Wire.Event.CHANGED_BY_OTHERS, changed, (names, out) -> {
                out.texts(names);
                out.writeBoolean(redefinitions.areLost());
            });
        }
    }

    private void redefine(Set<String> classes) {
        try {
            redefinitions.make(classes, swapper);
        } catch (ClassNotFoundException
                | UnmodifiableClassException
                | RuntimeException
                | LinkageError
                | InternalError e) {
            driver.problem(e.toString());
        }
    }

    /** In the topmost group, where tests that count or interrupt their own threads do not look. */
    private static void daemon(String name, Runnable work) {
        ThreadGroup own = Thread.currentThread().getThreadGroup();
        Thread thread = new Thread(own.getParent() == null ? own : own.getParent(), work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
