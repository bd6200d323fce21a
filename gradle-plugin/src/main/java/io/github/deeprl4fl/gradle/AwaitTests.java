package io.github.deeprl4fl.gradle;

import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Follows every test task, and stands in for {@code faultLocalize} in a build that localizes on failure. */
@UntrackedTask(because = "The request lives for one build")
public abstract class AwaitTests extends RequestTask {
    @Internal
    protected abstract SetProperty<String> getTests();

    @Internal
    protected abstract MapProperty<String, String> getOptions();

    @TaskAction
    public void watch() {
        getOptions().get().forEach(getRequest().get()::setOption);
        getWatch().get().watch(getTests().get(), getPath());
    }
}
