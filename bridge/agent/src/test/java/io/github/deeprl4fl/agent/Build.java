package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.probe.LoopGuard;
import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Settings;
import io.github.deeprl4fl.agent.wire.Wire;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.maven.surefire.group.match.GroupMatcher;

/** A build's settings, and what the agent observes when it runs a class with them in this JVM. */
final class Build implements Events {
    final Settings settings = new Settings();
    private final List<Observation> observed = new ArrayList<>();

    Build(Settings.Runner runner) {
        settings.runner = runner;
        settings.includeTests = new ArrayList<>();
        settings.excludeTests = new ArrayList<>();
        settings.includeTags = new ArrayList<>();
        settings.excludeTags = new ArrayList<>();
        settings.includeCategories = new ArrayList<>();
        settings.excludeCategories = new ArrayList<>();
        settings.onlyTests = List.of();
        settings.includeEngines = List.of();
        settings.excludeEngines = List.of();
        settings.suiteFiles = List.of();
        settings.listeners = List.of();
        settings.suiteTests = List.of();
        settings.surefireTests = List.of();
        settings.suiteHooks = new TreeMap<>();
        settings.surefireJars = List.of(Path.of(URI.create(GroupMatcher.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString()))
                .toString());
    }

    List<Observation> run(Class<?> testClass) throws Exception {
        return run(testClass, launch -> {});
    }

    List<Observation> run(Class<?> testClass, Consumer<Launch> choice) throws Exception {
        Launch launch =
                new Launch(Launch.Purpose.REPEAT, testClass.getName(), new Limit(LoopGuard.UNLIMITED, Long.MAX_VALUE));
        choice.accept(launch);
        settings.suiteHooks.put(testClass.getName(), List.of());
        observed.clear();
        Observer observer = new Observer(this, () -> false);
        Framework framework = Framework.of(settings, observer);
        observer.begin(launch);
        try {
            framework.run(testClass, launch);
        } finally {
            observer.end();
            framework.close();
        }
        return List.copyOf(observed);
    }

    /** Without the class. */
    static List<String> names(List<Observation> observations) {
        return observations.stream()
                .map(run -> run.test.name.substring(run.test.className.length() + 1))
                .toList();
    }

    @Override
    public <T> void send(Wire.Event event, T content, Wire.Writing<T> writing) {
        if (content instanceof Observation observation) {
            observed.add(observation);
        }
    }
}
