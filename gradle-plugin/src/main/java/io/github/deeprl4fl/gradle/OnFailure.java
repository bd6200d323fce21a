package io.github.deeprl4fl.gradle;

import java.util.Collections;
import java.util.concurrent.Callable;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.execution.TaskExecutionGraph;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;
import org.gradle.api.tasks.TaskProvider;

/**
 * Localizes after a test task has failed, if the build asks for that. These tasks depend on none of the build's own, so
 * a green build compiles and runs nothing more than it would have.
 */
final class OnFailure {
    private static final String AWAIT_TASK = "faultLocalizeAwaitTests";
    private static final String DESCRIBE_TASK = "faultLocalizeDescribeFailure";
    private static final String RANK_TASK = "faultLocalizeOnFailure";

    private final Wiring wiring;
    private final TaskProvider<FaultLocalize> entry;
    private final TaskProvider<AwaitTests> await;
    private final TaskProvider<Rank> rank;

    OnFailure(Wiring wiring, TaskProvider<FaultLocalize> entry) {
        this.wiring = wiring;
        this.entry = entry;
        Project root = wiring.root;
        await = root.getTasks().register(AWAIT_TASK, AwaitTests.class, task -> {
            task.setDescription("Learns for " + RANK_TASK + " how the test tasks ended.");
            task.share(wiring.request);
            task.shareWatch(wiring.watch);
            task.getOptions().set(root.provider(() -> entry.get().options()));
            task.mustRunAfter(wiring.fromEveryProject(ProjectReader::allTests));
        });
        rank = root.getTasks().register(RANK_TASK, Rank.class, task -> {
            task.setDescription("Does the work of " + entry.getName() + " after a failed test, if onFailure is set.");
            wiring.configure(task, entry, DESCRIBE_TASK);
            onlyAfterFailure(task);
        });
    }

    void join(Project project, ProjectReader reader) {
        project.getTasks().register(DESCRIBE_TASK, Describe.class, task -> {
            task.setDescription("Tells " + RANK_TASK + " about this project's sources and test tasks.");
            task.share(wiring.request);
            task.getSnapshot().set(project.provider(reader::snapshotOfScheduled));
            task.dependsOn(await);
            onlyAfterFailure(task);
        });
        reader.allTests()
                .configureEach(
                        test -> test.finalizedBy((Callable<Object>) () -> isOn() ? rank : Collections.emptyList()));
    }

    /** Returns whether this build may localize by itself. */
    boolean prepare(TaskExecutionGraph graph) {
        if (!graph.hasTask(":" + RANK_TASK) || !graph.hasTask(":" + AWAIT_TASK)) {
            return false;
        }
        // With no test to watch, the other tasks skip themselves.
        if (!graph.hasTask(entry.get())) {
            wiring.readers.stream()
                    .flatMap(reader -> reader.scheduledTests().stream())
                    .forEach(test -> await.get().getTests().add(test.getPath()));
        }
        return true;
    }

    /** The property goes first, so that one command can do without what the build file asks for. */
    private boolean isOn() {
        return wiring.root.getGradle().getParent() == null
                && FaultLocalize.flag(wiring.root.getProviders(), "onFailure")
                        .orElse(entry.get().getOnFailure())
                        .getOrElse(false);
    }

    private void onlyAfterFailure(RequestTask task) {
        task.shareWatch(wiring.watch);
        task.onlyIf("a test task failed", new TestsFailed(wiring.watch));
    }

    private static final class TestsFailed implements Spec<Task> {
        private final Provider<TaskWatch> watch;

        TestsFailed(Provider<TaskWatch> watch) {
            this.watch = watch;
        }

        @Override
        public boolean isSatisfiedBy(Task task) {
            return watch.get().hasFailedTests();
        }
    }
}
