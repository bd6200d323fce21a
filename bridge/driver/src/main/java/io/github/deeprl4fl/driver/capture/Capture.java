package io.github.deeprl4fl.driver.capture;

import io.github.deeprl4fl.driver.classes.ClassFolders;
import io.github.deeprl4fl.driver.classes.ClassPath;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.driver.git.Checkout;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** Sets up what the stages work with, has them run, and gives their record. */
public final class Capture {
    private final Request request;
    private final Options options;
    private final Secrets secrets;
    private final Progress progress;

    public Capture(Request request, Options options, Secrets secrets, Progress progress) {
        this.request = request;
        this.options = options;
        this.secrets = secrets;
        this.progress = progress;
    }

    public RunRecord run() throws IOException {
        return run(Stages::of);
    }

    public RunRecord run(Function<StageContext, List<CaptureStage>> stagesOf) throws IOException {
        return run(stagesOf, Coverage::failingLines);
    }

    /** With other suspects than the lines of failing tests, a green suite can be mutated too. */
    RunRecord run(Function<StageContext, List<CaptureStage>> stagesOf, Function<Coverage, BitSet> suspectsOf)
            throws IOException {
        CompletableFuture<Optional<String>> commit =
                Background.supply(() -> Checkout.head(Path.of(request.root), System.getenv()));
        // So that a shortlist waits for neither.
        Background.start(Core::isAvailable);
        Background.start(RecordWriter::prepare);
        Project project = new Project(request);
        if (project.classNames().isEmpty()) {
            throw new UserError(
                    "There are no compiled main classes to rank. Compile the project, and check its class folders.");
        }
        try (ClassPath classPath = new ClassPath(classPathEntries())) {
            Instrumenter instrumenter = new Instrumenter(project, classPath);
            try (TestJvms jvms = new TestJvms(instrumenter, ownClasses(project))) {
                Budget budget = new Budget(options.budget(), options.mutants());
                StageContext context = new StageContext(
                        request, options, secrets, budget, progress, project, classPath, instrumenter, jvms);
                try (StageRunner runner =
                        new StageRunner(context, stagesOf.apply(context), new Evidence(context, suspectsOf))) {
                    runner.runAll();
                    return runner.record(commit.join().orElse(null));
                }
            }
        }
    }

    private Set<String> ownClasses(Project project) {
        Set<String> names = new HashSet<>(project.classNames());
        request.suites.forEach(suite -> suite.testClasses.forEach(
                folder -> names.addAll(ClassFolders.list(Path.of(folder)).keySet())));
        return names;
    }

    private List<String> classPathEntries() {
        return Stream.concat(
                        request.modules.stream().flatMap(module -> module.classes.stream()),
                        request.suites.stream()
                                .flatMap(suite -> Stream.concat(suite.testClasses.stream(), suite.classPath.stream())))
                .toList();
    }
}
