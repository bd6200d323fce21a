package io.github.deeprl4fl.driver.capture;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.ClassFolders;
import io.github.deeprl4fl.driver.classes.ClassPath;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.driver.coverage.CodeIndex;
import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.driver.git.Checkout;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.mutation.MutantResult;
import io.github.deeprl4fl.driver.mutation.MutationStage;
import io.github.deeprl4fl.driver.mutation.Permissions;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.pit.Mutations;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.CoverageStage;
import io.github.deeprl4fl.driver.replay.PathsStage;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.RecordTexts;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of every observing stage. After coverage, a stage that fails costs only its own evidence. */
public final class Capture {
    /** Shares of the budget. */
    private static final double PATHS_OF_PASSING = 0.55;

    private static final double PATHS_OF_FAILING = 0.95;
    private static final double DEPENDENCE = 1.0;

    private final Request request;
    private final Options options;
    private final Secrets secrets;
    private final Progress progress;
    private final Budget budget;
    private final FailureTable failures;
    private final CompletableFuture<Optional<String>> commit;

    public Capture(Request request, Options options, Secrets secrets, Progress progress) {
        this.request = request;
        this.options = options;
        this.secrets = secrets;
        this.progress = progress;
        budget = new Budget(options.budget(), options.mutants());
        failures = new FailureTable(secrets);
        commit = Background.supply(() -> Checkout.head(Path.of(request.root), System.getenv()));
    }

    public RunRecord run() throws IOException {
        return run(Coverage::failingLines);
    }

    /** With other suspects than the lines of failing tests, a green suite can be mutated too. */
    RunRecord run(Function<Coverage, BitSet> suspectsOf) throws IOException {
        Project project = new Project(request);
        if (project.classNames().isEmpty()) {
            throw new UserError(
                    "There are no compiled main classes to rank. Compile the project, and check its class folders.");
        }
        try (ClassPath classPath = new ClassPath(classPathEntries())) {
            Instrumenter instrumenter = new Instrumenter(project, classPath);
            ClassBytes asLoaded = name ->
                    instrumenter.loaded(name).map(Instrumenter.Loaded::original).or(() -> classPath.find(name));
            // PIT is slow to start, and a core is idle while the first test JVM does.
            CompletableFuture<Mutations> pit =
                    budget.mostMutants() == 0 ? null : Background.supply(() -> new Mutations(asLoaded));
            try (TestJvms jvms = new TestJvms(instrumenter, ownClasses(project));
                    MutationStage mutation = pit == null
                            ? null
                            : new MutationStage(jvms, instrumenter, pit, failures, budget, options, progress)) {
                Coverage coverage = new CoverageStage(
                                jvms, instrumenter, budget, progress, secrets, options.hangMillis())
                        .run(request, mutation == null ? test -> {} : mutation::expect);
                BitSet suspects = suspectsOf.apply(coverage);
                Evidence evidence = suspects.isEmpty()
                        ? Evidence.skipped(
                                coverage.failing().isEmpty()
                                        ? "There is no failure to explain."
                                        : "The failing tests ran none of the project's code.")
                        : gather(coverage, suspectsOf, jvms, instrumenter, asLoaded, mutation);
                // Tracing may have cleared some lines.
                List<String> notes = coverage.failing().isEmpty()
                        ? List.of()
                        : Blindspots.notes(instrumenter, coverage, suspectsOf.apply(coverage));
                progress.show("writing the record");
                return assemble(
                        new RecordAssembly(
                                coverage,
                                suspectsOf.apply(coverage),
                                instrumenter.index(),
                                new TestSources(project, classPath),
                                secrets),
                        coverage,
                        evidence,
                        notes,
                        asLoaded);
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

    private record Evidence(PathsStage.Result paths, MutationStage.Result mutation, DependenceStage dependence) {
        static Evidence skipped(String why) {
            return new Evidence(
                    new PathsStage.Result(Map.of(), Stage.skipped(Stage.PATHS, why)),
                    noMutants(why),
                    DependenceStage.skipped(why));
        }
    }

    private Evidence gather(
            Coverage coverage,
            Function<Coverage, BitSet> suspectsOf,
            TestJvms jvms,
            Instrumenter instrumenter,
            ClassBytes asLoaded,
            MutationStage stage) {
        String whyNoMutants = whyNoMutants(coverage, new Permissions(options)::mayMutate);
        PathsStage.Result paths = trace(new Spectrum(coverage, suspectsOf.apply(coverage), instrumenter.index()), jvms);
        // Tracing may have cleared some lines.
        Spectrum spectrum = new Spectrum(coverage, suspectsOf.apply(coverage), instrumenter.index());
        Set<MethodId> methods = spectrum.methodsByOchiai().stream()
                .map(CodeIndex.Method::name)
                .filter(method -> instrumenter.loaded(method.className()).isPresent())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        CompletableFuture<DependenceStage> dependence =
                Background.supply(() -> DependenceStage.run(asLoaded, methods, budget.at(DEPENDENCE)));
        // Its tests must let go of their files before those are copied for mutants.
        jvms.discardAll();
        MutationStage.Result mutation = whyNoMutants != null ? noMutants(whyNoMutants) : mutate(stage, spectrum, paths);
        progress.show("dependences");
        return new Evidence(paths, mutation, dependence.join());
    }

    private PathsStage.Result trace(Spectrum spectrum, TestJvms jvms) {
        progress.show("execution paths");
        try {
            return PathsStage.run(spectrum, jvms, budget.at(PATHS_OF_FAILING), budget.at(PATHS_OF_PASSING));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return new PathsStage.Result(Map.of(), failed(Stage.PATHS, e));
        }
    }

    private MutationStage.Result mutate(MutationStage stage, Spectrum spectrum, PathsStage.Result paths) {
        progress.show("mutation");
        try {
            return stage.run(spectrum, paths.paths().keySet());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return new MutationStage.Result(List.of(), failed(Stage.MUTATION, e), List.of());
        }
    }

    private String whyNoMutants(Coverage coverage, Predicate<Suite> mayMutate) {
        if (budget.mostMutants() == 0) {
            return "It was turned off with a count of 0 mutants.";
        }
        List<Suite> red =
                coverage.failing().stream().map(test -> test.origin().suite()).toList();
        if (!red.isEmpty() && red.stream().noneMatch(mayMutate)) {
            return "Only integration tests fail, and mutants would run altered code against whatever those touch."
                    + " The option mutateIntegration allows it.";
        }
        return null;
    }

    private static MutationStage.Result noMutants(String why) {
        return new MutationStage.Result(
                List.of(), new Stage(Stage.MUTATION, Stage.Status.SKIPPED, 0, why, 0, 0L), List.of());
    }

    private static Stage failed(String stage, Throwable error) {
        return new Stage(stage, Stage.Status.FAILED, 0, Background.describe(error));
    }

    private RunRecord assemble(
            RecordAssembly assembly, Coverage coverage, Evidence evidence, List<String> notes, ClassBytes classes) {
        RecordTexts texts = new RecordTexts(secrets);
        List<Stage> stages = Stream.of(
                        coverage.stage(),
                        evidence.paths().stage(),
                        evidence.mutation().stage(),
                        evidence.dependence().stage())
                .map(texts::stage)
                .toList();
        UnaryOperator<String> names = texts.distinctTestNames();
        List<Manifest.LeftOut> leftOut = coverage.leftOut().stream()
                .map(test -> new Manifest.LeftOut(names.apply(test.name()), test.reason(), test.mismatch()))
                .toList();
        String version = Capture.class.getPackage().getImplementationVersion();
        String producer = version == null ? "deeprl4fl" : "deeprl4fl " + version;
        List<TestCase> tests = assembly.tests(failures);
        return new RunRecord(
                new Manifest(
                        Manifest.FORMAT_VERSION,
                        producer,
                        Manifest.Origin.CAPTURE,
                        stages,
                        leftOut,
                        Stream.of(coverage.notes(), notes, evidence.mutation().notes())
                                .flatMap(List::stream)
                                .map(texts::note)
                                .toList(),
                        FailingSuites.of(request, coverage.tests()),
                        commit.join().orElse(null),
                        options.shard()
                                .toRecord(evidence.mutation().mutants().stream()
                                        .map(MutantResult::turn)
                                        .toList())),
                assembly.code(),
                tests,
                InlinedFrames.resolve(failures.toRecord(), classes),
                assembly.traces(evidence.paths().paths()),
                assembly.mutants(evidence.mutation().mutants()),
                assembly.dependence(evidence.dependence().found()));
    }
}
