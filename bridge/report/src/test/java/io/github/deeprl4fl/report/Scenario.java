package io.github.deeprl4fl.report;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.launch.LockedFolder;
import io.github.deeprl4fl.record.Call;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Trace;
import io.github.deeprl4fl.record.Undoing;
import io.github.deeprl4fl.record.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Builds a record of one class, {@code shop.Cart}, and of its tests. The source does not parse, so each of its 200 lines
 * is a statement, and its methods are those that a test declares.
 */
final class Scenario {
    static final int LINES = 200;

    String path = "src/main/java/shop/Cart.java";
    String text = IntStream.rangeClosed(1, LINES)
            .mapToObj(line -> "    step(" + line + (line < LINES ? ");\n" : "); }\n"))
            .collect(Collectors.joining());
    int[] executable = lines(1, LINES);
    Manifest.Build build;
    Undoing undoing = Undoing.NONE;
    final LinearModel model = new LinearModel();
    final List<Stage> stages = new ArrayList<>();
    final List<Manifest.LeftOut> leftOut = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final List<TestCase> tests = new ArrayList<>();
    final List<Values> values = new ArrayList<>();
    private final List<Code.Method> methods = new ArrayList<>();
    private final List<Failures.Frame> frames = new ArrayList<>();
    private final List<Failures.Failure> failures = new ArrayList<>();
    private final List<Mutant> mutants = new ArrayList<>();
    private final List<Dependence.Edge> edges = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private final List<Trace> traces = new ArrayList<>();

    static int[] lines(int first, int last) {
        return IntStream.rangeClosed(first, last).toArray();
    }

    static Failures.Frame inCart(String method, int line) {
        return new Failures.Frame("shop.Cart", method, "Cart.java", line);
    }

    static Failures.Frame inTest(String method, int line) {
        return new Failures.Frame("shop.CartTest", method, "CartTest.java", line);
    }

    Scenario method(String name, int first, int last) {
        return method(name, "()V", lines(first, last));
    }

    Scenario method(String name, String descriptor, int... lines) {
        methods.add(new Code.Method(0, "shop.Cart", name, descriptor, ids(lines)));
        return this;
    }

    Scenario passing(String name, int... lines) {
        return test(name, Outcome.PASSED, null, lines);
    }

    Scenario failing(String name, int... lines) {
        return test(
                name,
                Outcome.FAILED,
                exception("java.lang.AssertionError", "expected 1", null, inTest(name, 2)),
                lines);
    }

    Scenario test(String name, Outcome outcome, Integer failure, int... lines) {
        tests.add(new TestCase(
                "shop.CartTest." + name + "()", "shop.CartTest", name, 1, outcome, 1, failure, ids(lines)));
        return this;
    }

    static Mismatch mismatch(Mismatch.Kind kind, String inBuild, String replayed) {
        return new Mismatch(
                kind,
                List.of(new Mismatch.Thrown(null, inBuild, List.of(inBuild))),
                null,
                List.of(new Mismatch.Thrown("java.lang.Error", replayed, List.of())));
    }

    Scenario lastTestHas(Mismatch mismatch) {
        TestCase test = tests.remove(tests.size() - 1);
        tests.add(new TestCase(
                test.name(),
                test.className(),
                test.method(),
                test.file(),
                test.outcome(),
                test.micros(),
                test.failure(),
                test.lines(),
                mismatch));
        return this;
    }

    int exception(String type, String message, Integer cause, Failures.Frame... stack) {
        List<Integer> indexes = IntStream.range(frames.size(), frames.size() + stack.length)
                .boxed()
                .toList();
        frames.addAll(List.of(stack));
        failures.add(new Failures.Failure(type, message, indexes, cause));
        return failures.size() - 1;
    }

    /** One letter for each test: Passed, Failed, Timed out, Crashed, or a dash where it was not run. */
    Scenario mutant(int line, String change, String outcomes) {
        List<Mutant.Run> runs = IntStream.range(0, outcomes.length())
                .filter(test -> outcomes.charAt(test) != '-')
                .mapToObj(test ->
                        new Mutant.Run(test, Outcome.values()["PFTC".indexOf(outcomes.charAt(test))], null, null, null))
                .toList();
        mutants.add(new Mutant(line - 1, null, "MATH", 0, change, runs));
        return this;
    }

    Scenario line(int number, String source) {
        text = text.replace("step(" + number + ");", source);
        return this;
    }

    Scenario edge(int from, int to, Dependence.Kind kind) {
        edges.add(new Dependence.Edge(from - 1, to - 1, kind));
        return this;
    }

    /** Comes before {@link #lastCalls}, whose trace has the calls too. */
    Scenario call(int line, int method) {
        calls.add(new Call(line - 1, method));
        return this;
    }

    Scenario lastCalls(int test, int... called) {
        traces.add(new Trace(
                test,
                new int[0],
                new long[0],
                List.of(),
                List.copyOf(calls),
                IntStream.of(called)
                        .mapToObj(method -> new Trace.Entry(method, 2, false))
                        .toList()));
        return this;
    }

    RunRecord record() {
        List<Code.SourceFile> files = List.of(
                new Code.SourceFile(path, Code.Role.MAIN, executable, text),
                new Code.SourceFile(
                        "src/test/java/shop/CartTest.java",
                        Code.Role.TEST,
                        new int[0],
                        "void total() {\n    assertEquals(1, cart.total());\n}\n"));
        return new RunRecord(
                new Manifest(1, "test", Manifest.Origin.CAPTURE, stages, leftOut, notes, build, null, null),
                new Code(files, methods),
                tests,
                new Failures(frames, failures),
                traces,
                mutants,
                new Dependence(IntStream.range(0, methods.size()).boxed().toList(), edges, calls),
                undoing,
                values);
    }

    /** By the real core, with a model that has no past cases. */
    Report report() {
        return report(null, judgement -> {});
    }

    /** For when not even the core loads. */
    Report bareReport(String why) {
        RunRecord record = record();
        return Reports.of(record, OchiaiRanking.of(record, why), new Stage(Stage.MODEL, Stage.Status.FAILED, 0, why));
    }

    /** As the CNN would give it: with a calibration, and with a feature map for each suspect. */
    Report modelReport(Report.Level level) {
        return report(level, judgement -> {
            judgement.addProperty("ranker", "cnn");
            judgement.getAsJsonObject("whole").getAsJsonArray("methods").asList().stream()
                    .limit(Report.SUSPECTS)
                    .map(method -> method.getAsJsonObject()
                            .getAsJsonObject("explanation")
                            .get("pictures"))
                    .filter(JsonElement::isJsonObject)
                    .forEach(
                            pictures -> addFeatureMap(pictures.getAsJsonObject().getAsJsonObject("coverage")));
        });
    }

    private static void addFeatureMap(JsonObject coverage) {
        int columns = coverage.getAsJsonArray("columns").size();
        List<String> cells = IntStream.range(0, coverage.getAsJsonArray("lines").size())
                .mapToObj(row -> (row == 0 ? "9" : "1").repeat(columns))
                .toList();
        coverage.add("featureMaps", new Gson().toJsonTree(List.of(new Pictures.FeatureMap(0, cells))));
    }

    private Report report(Report.Level level, Consumer<JsonObject> edit) {
        RunRecord record = record();
        try (LockedFolder folder = LockedFolder.create("scenario")) {
            Path file = folder.path().resolve("record.zip");
            RecordWriter.write(record, file);
            Path weights = Files.write(folder.path().resolve("model"), model.bytes(level));
            JsonObject judgement =
                    Core.ask("judge", Map.of("record", file.toString(), "model", weights.toString()), JsonObject.class);
            edit.accept(judgement);
            Stage stage = new Stage(Stage.MODEL, Stage.Status.COMPLETE, 0.5, null);
            return Reports.of(record, Judgement.parse(judgement.toString()), stage);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private static LineSet ids(int[] lines) {
        return LineSet.of(IntStream.of(lines).map(line -> line - 1).toArray());
    }
}
