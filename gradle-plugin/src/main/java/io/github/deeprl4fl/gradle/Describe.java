package io.github.deeprl4fl.gradle;

import io.github.deeprl4fl.launch.Suite;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Adds one project to the request. Each project has its own, since only it may resolve its class paths. */
@UntrackedTask(because = "The request lives for one build")
public abstract class Describe extends RequestTask {
    @Internal
    protected abstract Property<ProjectSnapshot> getSnapshot();

    @TaskAction
    public void describe() {
        ProjectSnapshot project = getSnapshot().getOrNull();
        if (project == null) {
            return;
        }
        List<Suite> suites = new ArrayList<>();
        TaskWatch watch = getWatch().getOrNull();
        project.notices.forEach(getLogger()::lifecycle);
        for (TestSnapshot test : project.tests) {
            if (watch == null && !test.isWanted()) {
                getLogger()
                        .lifecycle(
                                "Leaving out {}: 'check' does not run it, and it has no results."
                                        + " Run it once to include it.",
                                test.name());
            } else if ((watch == null || watch.hasReached(test.name())) && test.hasClasses()) {
                suites.add(test.toSuite());
                test.notices.forEach(getLogger()::lifecycle);
            }
        }
        project.includedBuildsUsedBy(suites)
                .forEach(build -> getLogger()
                        .warn(
                                "The tests use the included build {}, which counts as a library,"
                                        + " so a fault in it cannot be found.",
                                build));
        getRequest().get().add(project.toModule(suites), suites);
    }
}
