package io.github.deeprl4fl.gradle;

import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** The task that users name. Its options go to the driver as typed, which holds their defaults and checks. */
@UntrackedTask(because = "The request lives for one build")
public abstract class FaultLocalize extends RequestTask {
    @Internal
    @Option(option = "budget", description = "How long to gather evidence once a failure is known, such as 60s or 5m.")
    public abstract Property<String> getBudget();

    @Internal
    @Option(option = "mutants", description = "How many mutants to run, in place of the time budget; 0 for none.")
    public abstract Property<String> getMutants();

    @Internal
    @Option(option = "device", description = "Where the model runs: auto, cpu or cuda.")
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
            option = "import-from",
            description = "Folders of GZoltar's or PIT's output to rank instead of running tests,"
                    + " joined by the path separator.")
    public abstract Property<String> getImportFrom();

    @Internal
    @Option(option = "workers", description = "How many test JVMs run mutants at once; by default one for each core.")
    public abstract Property<String> getWorkers();

    @Internal
    @Option(option = "changed-since", description = "The git revision that changed lines are marked against.")
    public abstract Property<String> getChangedSince();

    @TaskAction
    public void passOptions() {
        RequestService request = getRequest().get();
        request.setOption("budget", getBudget().getOrNull());
        request.setOption("mutants", getMutants().getOrNull());
        request.setOption("device", getDevice().getOrNull());
        request.setOption("model", getModel().getOrNull());
        request.setOption("mutateIntegration", getMutateIntegration().getOrNull());
        request.setOption("excludeTests", getExcludeTests().getOrNull());
        request.setOption("importFrom", getImportFrom().getOrNull());
        request.setOption("workers", getWorkers().getOrNull());
        request.setOption("changedSince", getChangedSince().getOrNull());
    }
}
