package io.github.deeprl4fl.gradle;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.gradle.api.GradleException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.initialization.dsl.ScriptHandler;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.util.GradleVersion;

/**
 * Adds {@code faultLocalize} to the root project, for the whole build.
 *
 * <p>After a test task fails, Gradle runs nothing but finalizers. So {@code faultLocalize} goes before the tests and
 * only takes the options, and its finalizer does the work after them. Neither makes a test task run.
 */
public class DeepRL4FLPlugin implements Plugin<Project> {
    private static final String TASK = "faultLocalize";
    private static final String DESCRIBE_TASK = "faultLocalizeDescribe";
    private static final String RANK_TASK = "faultLocalizeRank";
    private static final GradleVersion OLDEST_GRADLE = GradleVersion.version("8.9");

    @Override
    public void apply(Project project) {
        install(project.getRootProject(), () -> Downloads.fromRepositoriesOf(project));
    }

    /** For an init script, which passes its own {@code initscript}: the driver comes from its repositories. */
    public static void applyTo(Project root, ScriptHandler initscript) {
        install(root, () -> Downloads.fromRepositoriesOf(initscript, root));
    }

    private static void install(Project root, Supplier<Downloads> downloads) {
        if (GradleVersion.current().getBaseVersion().compareTo(OLDEST_GRADLE) < 0) {
            throw new GradleException(
                    "DeepRL4FL needs " + OLDEST_GRADLE + " or later, and this is " + GradleVersion.current() + ".");
        }
        if (root.getTasks().getNames().contains(TASK)) {
            return;
        }
        Wiring wiring = new Wiring(root, downloads.get());
        TaskProvider<FaultLocalize> entry = root.getTasks().register(TASK, FaultLocalize.class, task -> {
            task.setGroup("verification");
            task.setDescription("Ranks the methods and statements most likely to have caused the failing tests.");
            task.share(wiring.request);
            task.defaultToProperties(root.getProviders());
            task.finalizedBy(RANK_TASK);
        });
        TaskProvider<Rank> rank = root.getTasks().register(RANK_TASK, Rank.class, task -> {
            task.setDescription("Does the work of " + TASK + ", after any test task that was asked for.");
            task.dependsOn(entry);
            wiring.configure(task, entry, DESCRIBE_TASK);
        });
        OnFailure onFailure = new OnFailure(wiring, entry);
        root.allprojects(project -> {
            ProjectReader reader = new ProjectReader(project, wiring.hasConfigurationCache());
            join(project, reader, entry, rank, wiring);
            onFailure.join(project, reader);
        });
        root.getGradle().getTaskGraph().whenReady(graph -> {
            if (onFailure.prepare(graph) || graph.hasTask(":" + TASK)) {
                wiring.listen();
            }
        });
    }

    private static void join(
            Project project,
            ProjectReader reader,
            TaskProvider<FaultLocalize> entry,
            TaskProvider<Rank> rank,
            Wiring wiring) {
        project.getTasks().register(DESCRIBE_TASK, Describe.class, task -> {
            task.setDescription("Tells " + TASK + " about this project's sources and test tasks.");
            task.share(wiring.request);
            task.getSnapshot().set(project.provider(reader::snapshot));
            task.dependsOn((Callable<Object>) reader::prerequisites);
            task.mustRunAfter(project.getTasks().withType(Test.class));
        });
        rank.configure(task -> task.finalizedBy((Callable<Object>) reader::cleanUps));
        project.getTasks()
                .withType(Test.class)
                .configureEach(test -> test.mustRunAfter((Callable<Object>) () -> {
                    // A build may make our task a finalizer of its tests, and then it cannot go first.
                    boolean isFinalizer =
                            test.getFinalizedBy().getDependencies(test).contains(entry.get());
                    return isFinalizer ? Collections.emptyList() : entry;
                }));
    }
}
