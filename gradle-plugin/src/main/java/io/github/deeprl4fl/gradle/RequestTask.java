package io.github.deeprl4fl.gradle;

import org.gradle.api.DefaultTask;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.UntrackedTask;

/** A task that adds to the request or reads it. */
@UntrackedTask(because = "The request lives for one build")
public abstract class RequestTask extends DefaultTask {
    @Internal
    protected abstract Property<RequestService> getRequest();

    /** Absent unless the task localizes on failure. */
    @Internal
    protected abstract Property<TaskWatch> getWatch();

    final void shareWatch(Provider<TaskWatch> watch) {
        getWatch().set(watch);
        usesService(watch);
    }

    final void share(Provider<RequestService> request) {
        getRequest().set(request);
        usesService(request);
    }
}
