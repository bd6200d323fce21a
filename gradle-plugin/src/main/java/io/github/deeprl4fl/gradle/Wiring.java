package io.github.deeprl4fl.gradle;

import java.util.concurrent.Callable;
import javax.inject.Inject;
import org.gradle.api.Project;
import org.gradle.api.configuration.BuildFeatures;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;
import org.gradle.api.services.BuildServiceRegistry;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.build.event.BuildEventsListenerRegistry;

/** What the tasks of one build share. */
final class Wiring {
    /** Gradle gives these out only by injection. */
    public interface Services {
        @Inject
        BuildEventsListenerRegistry getEvents();

        @Inject
        BuildFeatures getFeatures();
    }

    final Project root;
    final Provider<RequestService> request;
    final Provider<TaskWatch> watch;
    private final Provider<Directory> out;
    private final Downloads downloads;
    private final Services services;

    Wiring(Project root, Downloads downloads) {
        this.root = root;
        this.downloads = downloads;
        services = root.getObjects().newInstance(Services.class);
        Provider<Directory> folder = root.getLayout().getBuildDirectory().dir("reports/deeprl4fl");
        out = folder;
        BuildServiceRegistry shared = root.getGradle().getSharedServices();
        request = shared.registerIfAbsent("deeprl4fl" + root.getRootDir(), RequestService.class, spec -> {});
        watch = shared.registerIfAbsent(
                "deeprl4fl-watch" + root.getRootDir(),
                TaskWatch.class,
                spec -> spec.getParameters().getOut().set(folder));
    }

    void listen() {
        services.getEvents().onTaskCompletion(watch);
    }

    boolean hasConfigurationCache() {
        return services.getFeatures().getConfigurationCache().getActive().get();
    }

    /** Makes the task follow the one with this name in every project. */
    void configure(Rank task, TaskProvider<FaultLocalize> options, String describeTask) {
        task.share(request);
        task.getRoot().set(root.getLayout().getProjectDirectory());
        task.getOut().set(out);
        task.getDriver().from((Callable<Object>) downloads::driver);
        task.getNatives().from((Callable<Object>) () -> downloads.natives(
                options.get().getDevice().getOrNull(),
                options.get().getLibtorch().getOrNull()));
        // By path, so that a build that configures on demand configures every project.
        root.allprojects(project -> task.dependsOn(project.absoluteProjectPath(describeTask)));
    }
}
