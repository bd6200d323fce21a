package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Settings;
import io.github.deeprl4fl.agent.wire.Wire;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The test JVM's agent and main class: it does what the driver orders, and ends when the driver does. */
public final class Agent {
    private static Agent instance;

    private final Settings settings;
    private final Connection driver;
    private final ClassSwapper swapper;
    private final Observer observer;
    private final BlockingQueue<Runnable> orders = new LinkedBlockingQueue<>();
    private Framework framework;

    private Agent(Settings settings, Instrumentation instrumentation) throws IOException {
        this.settings = settings;
        driver = new Connection(settings);
        swapper = new ClassSwapper(instrumentation, new Connection(settings), settings.projectClasses);
        observer = new Observer(driver, swapper.redefinitions::areLost);
    }

    public static void premain(String settingsFile, Instrumentation instrumentation)
            throws IOException, UnmodifiableClassException {
        Settings settings;
        try (Wire.In in = new Wire.In(new FileInputStream(settingsFile))) {
            settings = Settings.read(in);
        }
        settings.properties.forEach(System::setProperty);
        instance = new Agent(settings, instrumentation);
        if (settings.fence != null) {
            // Before other agents start, so that no file that they open is left writable.
            FenceInstaller.install(settings, instrumentation, instance.swapper);
        }
        instrumentation.addTransformer(instance.swapper);
        daemon("deeprl4fl-orders", instance::readOrders);
    }

    public static void main(String[] arguments) {
        try {
            instance.serve();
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
                    Map<String, byte[]> classes = driver.in.map(Wire.In::bytes);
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
        ClassLoader loader = ClassLoader.getSystemClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        if (swapper.redefinitions.areLost()) {
            redefine(swapper.redefinitions.latest());
        }
        observer.begin(launch);
        try {
            framework.run(Class.forName(launch.className, false, loader), launch);
        } catch (Throwable e) {
            if (!observer.escaped(e)) {
                driver.problem(e + (e.getCause() == null ? "" : ", caused by " + e.getCause()));
            }
        } finally {
            observer.end();
        }
    }

    private void redefine(Map<String, byte[]> classes) {
        try {
            swapper.redefine(classes);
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
