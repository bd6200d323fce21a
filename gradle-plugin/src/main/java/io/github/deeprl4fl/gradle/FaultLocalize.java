package io.github.deeprl4fl.gradle;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.gradle.api.GradleException;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ProviderFactory;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** The task that users name. Its options go to the driver as typed, which holds their defaults and checks. */
@UntrackedTask(because = "The request lives for one build")
public abstract class FaultLocalize extends RequestTask {
    private static final String PREFIX = "deeprl4fl.";

    @Internal
    @Option(option = "budget", description = "How long to gather evidence once a failure is known, such as 60s or 5m.")
    public abstract Property<String> getBudget();

    @Internal
    @Option(option = "mutants", description = "How many mutants to run, in place of the time budget; 0 for none.")
    public abstract Property<String> getMutants();

    @Internal
    @Option(option = "device", description = "Where the CNN runs: auto, cpu or cuda. With none, no libtorch is needed.")
    public abstract Property<String> getDevice();

    @Internal
    @Option(option = "model", description = "A file from 'deeprl4fl train', in place of the shipped model.")
    public abstract Property<String> getModel();

    @Internal
    @Option(option = "mutate-integration", description = "Also run mutants against test tasks other than 'test'.")
    public abstract Property<Boolean> getMutateIntegration();

    @Internal
    @Option(option = "exclude-tests", description = "Tests to leave out: pkg.Class or pkg.Class.method, with commas.")
    public abstract Property<String> getExcludeTests();

    @Internal
    @Option(
            option = "unconfined-tests",
            description = "Tests that may run mutants with no confinement, written as for --exclude-tests.")
    public abstract Property<String> getUnconfinedTests();

    @Internal
    @Option(
            option = "import-from",
            description = "Folders of GZoltar's or PIT's output to rank instead of running tests,"
                    + " joined by the path separator.")
    public abstract Property<String> getImportFrom();

    @Internal
    @Option(option = "workers", description = "How many test JVMs run mutants at once; by default one for each core.")
    public abstract Property<String> getWorkers();

    @Internal
    @Option(option = "shard", description = "This job's share of the mutants, such as 2/4.")
    public abstract Property<String> getShard();

    @Internal
    @Option(option = "libtorch", description = "The folder of your own libtorch, where the bundled one cannot run.")
    public abstract Property<String> getLibtorch();

    @Internal
    @Option(option = "changed-since", description = "The git revision that changed lines are marked against.")
    public abstract Property<String> getChangedSince();

    @Internal
    @Option(
            option = "undo",
            description = "Undo parts of the change to find the one that broke the tests: true or false.")
    public abstract Property<String> getUndo();

    @Internal
    @Option(
            option = "values",
            description = "Show the values that the tests computed in the record and the report: true or false.")
    public abstract Property<String> getValues();

    @Internal
    @Option(
            option = "stop-early",
            description = "Stop once more mutants are unlikely to change the answer: true or false.")
    public abstract Property<String> getStopEarly();

    @Internal
    @Option(option = "pit-only", description = "Make only the mutants that PIT makes: true or false.")
    public abstract Property<String> getPitOnly();

    @Internal
    @Option(option = "tests", description = "Replays only the tests that match, as the test task's option does.")
    public abstract ListProperty<String> getTests();

    /** Whether a build in which a test task fails localizes without being asked. */
    @Internal
    public abstract Property<Boolean> getOnFailure();

    @TaskAction
    public void passOptions() {
        options().forEach(getRequest().get()::setOption);
        getRequest().get().narrowTo(getTests().get());
    }

    /** Those that are set, by the driver's names. */
    final Map<String, String> options() {
        Map<String, String> options = new LinkedHashMap<>();
        texts().forEach((name, text) -> options.put(name, text.getOrNull()));
        options.put("mutateIntegration", Objects.toString(getMutateIntegration().getOrNull(), null));
        options.values().removeIf(Objects::isNull);
        return options;
    }

    final void defaultToProperties(ProviderFactory providers) {
        texts().forEach((name, text) -> text.convention(providers.gradleProperty(PREFIX + name)));
        getMutateIntegration().convention(flag(providers, "mutateIntegration"));
    }

    static Provider<Boolean> flag(ProviderFactory providers, String name) {
        return providers.gradleProperty(PREFIX + name).map(text -> {
            if (!text.trim().matches("(?i)|true|false")) {
                throw new GradleException(
                        "The property " + PREFIX + name + " is \"" + text + "\". Write true or false.");
            }
            return !text.trim().equalsIgnoreCase("false");
        });
    }

    private Map<String, Property<String>> texts() {
        Map<String, Property<String>> texts = new LinkedHashMap<>();
        texts.put("budget", getBudget());
        texts.put("mutants", getMutants());
        texts.put("device", getDevice());
        texts.put("model", getModel());
        texts.put("excludeTests", getExcludeTests());
        texts.put("unconfinedTests", getUnconfinedTests());
        texts.put("importFrom", getImportFrom());
        texts.put("workers", getWorkers());
        texts.put("shard", getShard());
        texts.put("libtorch", getLibtorch());
        texts.put("changedSince", getChangedSince());
        texts.put("undo", getUndo());
        texts.put("values", getValues());
        texts.put("stopEarly", getStopEarly());
        texts.put("pitOnly", getPitOnly());
        return texts;
    }
}
