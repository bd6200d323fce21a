package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.probe.LoopGuard;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Settings;
import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.agent.wire.Wire;
import java.io.FileInputStream;

/** Runs a test class with neither driver nor probes, for a user who wants to see what ended its JVM. */
public final class Standalone implements Events {
    private boolean failed;

    private Standalone() {}

    /** Takes the file of settings and the class. */
    public static void main(String[] arguments) throws Exception {
        Settings settings;
        try (Wire.In in = new Wire.In(new FileInputStream(arguments[0]))) {
            settings = Settings.read(in);
        }
        Standalone console = new Standalone();
        Observer observer = new Observer(console, () -> false);
        Framework framework = Framework.of(settings, observer);
        Launch launch = new Launch(Launch.Purpose.REPEAT, arguments[1], new Limit(LoopGuard.UNLIMITED, Long.MAX_VALUE));
        observer.begin(launch);
        framework.run(Class.forName(launch.className, false, ClassLoader.getSystemClassLoader()), launch);
        framework.close();
        System.exit(console.failed ? 1 : 0);
    }

    @Override
    public <T> void send(Wire.Event event, T content, Wire.Writing<T> writing) {
        if (event == Wire.Event.STARTED) {
            System.out.println("Running " + ((TestName) content).name);
        } else if (event == Wire.Event.OBSERVED && ((Observation) content).failed()) {
            failed = true;
            for (Thrown thrown = ((Observation) content).thrown; thrown != null; thrown = thrown.cause) {
                System.out.println(thrown.type + ": " + thrown.message);
                thrown.frames.forEach(frame -> System.out.println("\tat " + frame));
            }
        }
    }
}
