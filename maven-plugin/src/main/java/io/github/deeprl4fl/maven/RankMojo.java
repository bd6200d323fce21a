package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Driver;
import io.github.deeprl4fl.launch.LaunchException;
import io.github.deeprl4fl.launch.Request;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.RepositorySystem;

/**
 * Ranks the methods and statements most likely to have caused the failing tests of the whole build, and writes the
 * report to target/deeprl4fl. It compiles the tests and replays them itself; it never starts Surefire.
 */
@Mojo(name = "rank", aggregator = true, requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
@Execute(phase = LifecyclePhase.PROCESS_TEST_CLASSES, lifecycle = "deeprl4fl")
public final class RankMojo extends AbstractMojo {
    /** How long to gather evidence once a failure is known, such as 60s or 5m. */
    @Parameter(property = "deeprl4fl.budget")
    private String budget;

    /** How many mutants to run, in place of the time budget; 0 for none. */
    @Parameter(property = "deeprl4fl.mutants")
    private String mutants;

    /** Where the CNN runs: auto, cpu or cuda. With none, no libtorch is needed. */
    @Parameter(property = "deeprl4fl.device")
    private String device;

    /** A file from "deeprl4fl train", in place of the shipped model. */
    @Parameter(property = "deeprl4fl.model")
    private String model;

    /** Whether to run mutants against Failsafe's tests too: true or false. */
    @Parameter(property = "deeprl4fl.mutateIntegration")
    private String mutateIntegration;

    /** Tests to leave out, as pkg.Class or pkg.Class.method, joined by commas; * matches anything. */
    @Parameter(property = "deeprl4fl.excludeTests")
    private String excludeTests;

    /** Tests that may run mutants with no confinement, written as for excludeTests. Their mutants can change any file. */
    @Parameter(property = "deeprl4fl.unconfinedTests")
    private String unconfinedTests;

    /** Folders of GZoltar's or PIT's output to rank instead of running tests, joined by the path separator. */
    @Parameter(property = "deeprl4fl.importFrom")
    private String importFrom;

    /** How many test JVMs run mutants at once; by default one for each core. */
    @Parameter(property = "deeprl4fl.workers")
    private String workers;

    /** This job's share of the mutants, such as 2/4. */
    @Parameter(property = "deeprl4fl.shard")
    private String shard;

    /** The folder of your own libtorch, where the bundled one cannot run. */
    @Parameter(property = "deeprl4fl.libtorch")
    private String libtorch;

    /** The git revision that changed lines are marked against. */
    @Parameter(property = "deeprl4fl.changedSince")
    private String changedSince;

    /** Whether to undo parts of the change to find the one that broke the tests: true or false. */
    @Parameter(property = "deeprl4fl.undo")
    private String undo;

    /** Whether the record and the report show the values that the tests computed: true or false. */
    @Parameter(property = "deeprl4fl.values")
    private String values;

    /** Whether to stop once more mutants are unlikely to change the answer: true or false. */
    @Parameter(property = "deeprl4fl.stopEarly")
    private String stopEarly;

    /** Whether to make only the mutants that PIT makes: true or false. */
    @Parameter(property = "deeprl4fl.pitOnly")
    private String pitOnly;

    /** Whether to skip the goal. */
    @Parameter(property = "deeprl4fl.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    private final RepositorySystem repositories;
    private final ToolchainManager toolchains;
    private final LifecycleExecutor lifecycle;
    private final ProjectDependenciesResolver resolver;

    @Inject
    public RankMojo(
            RepositorySystem repositories,
            ToolchainManager toolchains,
            LifecycleExecutor lifecycle,
            ProjectDependenciesResolver resolver) {
        this.repositories = repositories;
        this.toolchains = toolchains;
        this.lifecycle = lifecycle;
        this.resolver = resolver;
    }

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        OnFailure.claim(session);
        if (skip) {
            getLog().info("Skipping fault localization, since deeprl4fl.skip is set.");
            return;
        }
        new UnreachedModules(session, lifecycle, resolver).prepareFor(execution);
        Downloads downloads = new Downloads(repositories, session, getLog());
        Request request = new ReactorReader(session, execution, toolchains, downloads, getLog()).read();
        request.root = new File(session.getExecutionRootDirectory()).getAbsolutePath();
        request.out = ReportFolder.of(session).toString();
        request.quiet = !getLog().isInfoEnabled();
        request.options.put("budget", budget);
        request.options.put("mutants", mutants);
        request.options.put("device", device);
        request.options.put("model", model);
        request.options.put("mutateIntegration", mutateIntegration);
        request.options.put("excludeTests", excludeTests);
        request.options.put("unconfinedTests", unconfinedTests);
        request.options.put("importFrom", importFrom);
        request.options.put("workers", workers);
        request.options.put("shard", shard);
        request.options.put("libtorch", libtorch);
        request.options.put("changedSince", changedSince);
        request.options.put("undo", undo);
        request.options.put("values", values);
        request.options.put("stopEarly", stopEarly);
        request.options.put("pitOnly", pitOnly);
        request.options.values().removeIf(Objects::isNull);

        Driver driver = new Driver(downloads.driver(device, libtorch), System.getenv()).orOnOneOf(toolchainJavas());
        try {
            DriverConsole.run(driver, request, session.getRequest().isInteractiveMode());
        } catch (LaunchException e) {
            throw new MojoFailureException(e.getMessage(), e.getCause());
        }
    }

    private List<String> toolchainJavas() {
        return toolchains.getToolchains(session, "jdk", null).stream()
                .map(toolchain -> toolchain.findTool("java"))
                .filter(Objects::nonNull)
                .collect(Collectors.toList());
    }
}
