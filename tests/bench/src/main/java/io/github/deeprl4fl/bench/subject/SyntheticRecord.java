package io.github.deeprl4fl.bench.subject;

import io.github.deeprl4fl.record.Call;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A record of a large run that never took place, over generated sources. The failing tests together run every
 * statement, so all are ranked. A passing test runs about 3% of them: a few neighbours, and methods that are popular.
 */
public final class SyntheticRecord {
    private static final int FAILING = 8;
    private static final int PASSING_A_MUTANT = 24;
    private static final int TRACED_PASSING = 48;
    private static final int DISTINCT_FAILURES = 2_000;
    private static final List<String> MUTATORS =
            List.of("NEGATE_CONDITIONALS", "MATH", "INLINE_CONSTS", "NON_VOID_METHOD_CALLS", "CONDITIONALS_BOUNDARY");

    private final Random random;
    private final List<Code.SourceFile> files = new ArrayList<>();
    private final List<Code.Method> methods = new ArrayList<>();
    private final List<int[]> linesOfMethod = new ArrayList<>();
    private final List<Integer> methodOfLine = new ArrayList<>();
    private final List<BitSet> coverage = new ArrayList<>();

    private SyntheticRecord(long seed) {
        random = new Random(seed);
    }

    public static RunRecord of(int statements, int mutants, int tests, long seed) {
        return new SyntheticRecord(seed).build(statements, mutants, tests);
    }

    private RunRecord build(int statements, int mutantCount, int testCount) {
        for (MainCode.Unit unit : MainCode.generate(Shape.LARGE, 3 * statements, random)) {
            if (methodOfLine.size() < statements) {
                add(unit);
            }
        }
        List<TestCase> tests =
                IntStream.range(0, testCount).mapToObj(this::test).toList();
        List<Mutant> mutants = IntStream.range(0, mutantCount)
                .mapToObj(index -> mutant(index, (int) ((long) index * methodOfLine.size() / mutantCount)))
                .toList();
        List<Trace> traces = IntStream.range(0, Math.min(testCount, FAILING + TRACED_PASSING))
                .mapToObj(this::trace)
                .toList();
        long executions =
                mutants.stream().mapToLong(mutant -> mutant.runs().size()).sum();
        List<Stage> stages = List.of(
                new Stage(Stage.COVERAGE, Stage.Status.COMPLETE, 0, null),
                new Stage(Stage.PATHS, Stage.Status.COMPLETE, 0, null),
                new Stage(Stage.MUTATION, Stage.Status.COMPLETE, 0, null, mutantCount, executions),
                new Stage(Stage.DEPENDENCE, Stage.Status.COMPLETE, 0, null));
        Manifest manifest = new Manifest(
                Manifest.FORMAT_VERSION,
                "deeprl4fl-bench",
                Manifest.Origin.CAPTURE,
                stages,
                List.of(),
                List.of("This record is synthetic: no test ran."));
        return new RunRecord(manifest, new Code(files, methods), tests, failures(), traces, mutants, dependence());
    }

    /** Generated code has one statement a line, but for a chain's further calls. */
    private void add(MainCode.Unit unit) {
        List<String> text = unit.text().lines().toList();
        IntStream.Builder numbers = IntStream.builder();
        String name = null;
        int firstId = 0;
        for (int index = 0; index < text.size(); index++) {
            String line = text.get(index);
            if (line.startsWith("    public ")) {
                name = MainCode.nameOf(line);
                firstId = methodOfLine.size();
            } else if (line.equals("    }")) {
                int[] ids = IntStream.range(firstId, methodOfLine.size()).toArray();
                methods.add(new Code.Method(files.size(), unit.name(), name, "(Ljava/util/List;I)J", LineSet.of(ids)));
                linesOfMethod.add(ids);
            } else if (line.matches(" {8,}(?!case |default:)\\w.*")) {
                numbers.add(index + 1);
                methodOfLine.add(methods.size());
            }
        }
        files.add(new Code.SourceFile(
                "src/main/java/" + unit.path(""),
                Code.Role.MAIN,
                numbers.build().toArray(),
                unit.text()));
    }

    private TestCase test(int index) {
        boolean fails = index < FAILING;
        BitSet lines = new BitSet();
        int home = random.nextInt(methods.size());
        if (fails) {
            IntStream.range(0, methods.size())
                    .filter(method -> method % FAILING == index || random.nextInt(3) == 0)
                    .forEach(method -> Arrays.stream(linesOfMethod.get(method)).forEach(lines::set));
        } else {
            for (int call = 0; call < 20; call++) {
                lines.or(someLinesOf((home + call) % methods.size()));
            }
            for (int call = random.nextInt(200); call > 0; call--) {
                lines.or(someLinesOf((int) (methods.size() * Math.pow(random.nextDouble(), 4))));
            }
        }
        coverage.add(lines);
        String className = methods.get(home).className() + "Test";
        String method = methods.get(home).name() + "_" + index;
        return new TestCase(
                className + "." + method + "()",
                className,
                method,
                null,
                fails ? Outcome.FAILED : Outcome.PASSED,
                200 + random.nextInt(5_000),
                fails ? index : null,
                LineSet.of(lines));
    }

    private BitSet someLinesOf(int method) {
        int[] ids = linesOfMethod.get(method);
        BitSet lines = new BitSet();
        lines.set(ids[0]);
        Arrays.stream(ids).filter(any -> random.nextInt(6) > 0).forEach(lines::set);
        return lines;
    }

    private Mutant mutant(int index, int line) {
        int method = methodOfLine.get(line);
        List<LineSet> ways = IntStream.range(0, 3)
                .mapToObj(any -> LineSet.of(someLinesOf(method)))
                .toList();
        double deadliness = random.nextInt(4) == 0 ? 0 : random.nextDouble();
        List<Mutant.Run> runs = new ArrayList<>();
        for (int test = 0, passing = 0; test < coverage.size() && passing < PASSING_A_MUTANT; test++) {
            if (coverage.get(test).get(line)) {
                passing += test < FAILING ? 0 : 1;
                Integer failure = test < FAILING ? test : null;
                if (random.nextDouble() < deadliness) {
                    failure = random.nextInt(DISTINCT_FAILURES);
                }
                runs.add(new Mutant.Run(
                        test,
                        failure == null ? Outcome.PASSED : Outcome.FAILED,
                        failure,
                        ways.get(random.nextInt(ways.size())),
                        failure == null ? null : line));
            }
        }
        return new Mutant(line, method, MUTATORS.get(index % MUTATORS.size()), index, "changed `limit`", runs);
    }

    private Trace trace(int test) {
        BitSet ran = coverage.get(test);
        int[] lines = ran.stream().toArray();
        List<Trace.Path> paths = new ArrayList<>();
        List<Call> calls = new ArrayList<>();
        for (int method : Arrays.stream(lines).map(methodOfLine::get).distinct().toArray()) {
            int[] once =
                    Arrays.stream(linesOfMethod.get(method)).filter(ran::get).toArray();
            int[] looped = IntStream.concat(
                            Arrays.stream(once), Arrays.stream(once).skip(1))
                    .toArray();
            paths.add(new Trace.Path(method, List.of(once, looped)));
            calls.add(new Call(lines[random.nextInt(lines.length)], method));
        }
        List<Trace.Entry> lastCalls =
                test < FAILING ? List.of(new Trace.Entry(methodOfLine.get(lines[0]), 0, false)) : List.of();
        return new Trace(test, lines, random.longs(lines.length, 1, 60).toArray(), paths, calls, lastCalls);
    }

    private Failures failures() {
        List<Failures.Frame> frames = methods.stream()
                .map(method -> new Failures.Frame(method.className(), method.name(), null, 0))
                .toList();
        List<Failures.Failure> failures = IntStream.range(0, DISTINCT_FAILURES)
                .mapToObj(index -> new Failures.Failure(
                        index % 3 == 0 ? "java.lang.IllegalStateException" : "java.lang.AssertionError",
                        "expected: <" + index + "> but was: <" + random.nextInt() + ">",
                        random.ints(6, 0, frames.size()).boxed().toList(),
                        null))
                .toList();
        return new Failures(frames, failures);
    }

    private Dependence dependence() {
        List<Dependence.Edge> edges = new ArrayList<>();
        List<Call> calls = new ArrayList<>();
        for (int[] ids : linesOfMethod) {
            for (int to = 1; to < ids.length; to++) {
                edges.add(new Dependence.Edge(ids[random.nextInt(to)], ids[to], Dependence.Kind.LOCAL));
                edges.add(new Dependence.Edge(ids[random.nextInt(to)], ids[to], Dependence.Kind.CONTROL));
            }
            random.ints(2, 0, methods.size()).forEach(to -> calls.add(new Call(ids[random.nextInt(ids.length)], to)));
        }
        return new Dependence(IntStream.range(0, methods.size()).boxed().toList(), edges, calls);
    }
}
