package io.github.deeprl4fl.gradle;

import io.github.deeprl4fl.launch.Driver;
import io.github.deeprl4fl.launch.LaunchException;
import io.github.deeprl4fl.launch.Request;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.gradle.StartParameter;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.ProviderFactory;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Runs the driver on the request. */
@UntrackedTask(because = "It runs tests against the clock, so no two runs are alike")
public abstract class Rank extends RequestTask {
    private static final String DAEMON_ARGS = "org.gradle.jvmargs";

    @Internal
    protected abstract DirectoryProperty getRoot();

    @Internal
    protected abstract DirectoryProperty getOut();

    @Internal
    protected abstract ConfigurableFileCollection getDriver();

    @Internal
    protected abstract ConfigurableFileCollection getNatives();

    @Internal
    protected abstract ConfigurableFileCollection getPlugin();

    @Internal
    protected abstract DirectoryProperty getGradleHome();

    @Internal
    protected abstract Property<Boolean> getCachesConfiguration();

    /** Asked as the task runs, so that the configuration cache holds none of its values. */
    @Inject
    protected abstract StartParameter getStartParameter();

    @Inject
    protected abstract ProviderFactory getProviders();

    @TaskAction
    public void rank() {
        Request request = getRequest().get().finish();
        request.root = getRoot().get().getAsFile().getPath();
        request.out = getOut().get().getAsFile().getPath();
        request.quiet = !getLogger().isLifecycleEnabled();
        request.arguments = GivenArguments.of(getStartParameter());
        request.invocation = GivenArguments.invocation(
                getStartParameter(), getCachesConfiguration().get());
        request.invocation.home =
                getGradleHome().map(home -> home.getAsFile().getPath()).getOrNull();
        request.invocation.daemonArgs = getStartParameter()
                .getSystemPropertiesArgs()
                .getOrDefault(
                        DAEMON_ARGS, getProviders().gradleProperty(DAEMON_ARGS).getOrNull());
        request.invocation.pluginClassPath = ProjectSnapshot.paths(getPlugin());
        List<File> classPath = new ArrayList<>(getDriver().getFiles());
        classPath.addAll(getNatives().getFiles());
        try {
            new Driver(classPath, System.getenv()).run(request, getLogger()::quiet, getLogger()::error);
        } catch (LaunchException e) {
            throw new GradleException(e.getMessage(), e.getCause());
        }
    }
}
