package io.github.deeprl4fl.bench.row;

import io.github.deeprl4fl.driver.capture.Capture;
import io.github.deeprl4fl.driver.capture.Stages;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.Shortlist;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.RunRecord;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A capture as the driver makes it, with one more stage at the end, which times the JVM's first shortlist. The
 * arguments are the module's folder, its tests' class path and the count of mutants.
 */
public final class ShortlistMain implements CaptureStage {
    static final int METHODS = 20;

    public static void main(String[] arguments) throws IOException {
        Request request = request(Path.of(arguments[0]), List.of(arguments[1].split(File.pathSeparator)));
        Options options = Options.parse(Map.of("mutants", arguments[2]));
        try (Progress progress = new Progress(System.err, false)) {
            RunRecord record = new Capture(request, options, new Secrets(request, System.getenv()), progress)
                    .run(context -> Stream.concat(Stages.of(context).stream(), Stream.of(new ShortlistMain()))
                            .toList());
            record.manifest().stages().forEach(System.out::println);
            System.out.println("The whole record has " + record.tests().size() + " tests and "
                    + record.mutants().size() + " mutants.");
        }
    }

    private static Request request(Path folder, List<String> classPath) {
        Module module = new Module();
        module.sources.add(folder.resolve("src/main/java").toString());
        module.testSources.add(folder.resolve("src/test/java").toString());
        module.classes.add(folder.resolve("target/classes").toString());
        Suite suite = new Suite();
        suite.name = "test";
        suite.testClasses.add(folder.resolve("target/test-classes").toString());
        suite.classPath.addAll(classPath);
        suite.workingDirectory = folder.toString();
        suite.results = folder.resolve("target/surefire-reports").toString();
        Request request = new Request();
        request.root = folder.toString();
        request.modules.add(module);
        request.suites.add(suite);
        return request;
    }

    @Override
    public String name() {
        return "shortlist";
    }

    /** So that it runs after the others, and not beside them. */
    @Override
    public Set<Need> needs() {
        return Set.of(Need.SUSPECT_LINES, Need.CONFINED_JVMS);
    }

    @Override
    public double shareOfBudget() {
        return 1;
    }

    @Override
    public Completion run(Evidence evidence, Deadline deadline) {
        Stopwatch stopwatch = new Stopwatch();
        Shortlist shortlist = evidence.shortlist(METHODS);
        System.out.println("The shortlist took " + stopwatch.millis() + " ms, by "
                + (shortlist.byModel() ? "the model." : "Ochiai."));
        return Completion.COMPLETE;
    }

    @Override
    public void addTo(RecordDraft draft) {}
}
