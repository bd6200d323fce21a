package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Call;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Trace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Follows dependences and returns from a statement to where a test failed, along lines that this test ran. The edges are
 * static, so a chain shows how a statement can affect the failure, and not that it did.
 */
final class Chains {
    static final String KIND = "chain";

    private static final int MOST_TESTS = 5;
    private static final int MOST_STEPS = 12;
    private static final Pattern RETURNS = Pattern.compile("^[^\"/]*(\\breturn\\b(?!\\s*(;|$))|\\bfun\\b.*\\)[^{]*=)");

    record Chain(Report.Reason reason, List<Report.Step> steps) {}

    /** How the search came to a line; {@code from} is null at the start. */
    private record Visit(int line, String link, Visit from) {}

    /** What a line that ends a chain does to the test. A lower order is nearer to the failure. */
    private record End(int order, String phrase, Report.Step step) {}

    private final RunRecord record;
    private final Sources sources;
    private final Owners owners;
    private final List<Code.Line> lines;
    private final Map<Integer, List<Dependence.Edge>> edgesFrom;
    private final Map<Integer, List<Integer>> methodsOfLine = new HashMap<>();
    private final List<Search> searches = new ArrayList<>();

    Chains(RunRecord record, Sources sources, Owners owners) {
        this.record = record;
        this.sources = sources;
        this.owners = owners;
        lines = record.code().lines();
        edgesFrom = record.dependence().edges().stream().collect(Collectors.groupingBy(Dependence.Edge::from));
        for (int method : record.dependence().methods()) {
            record.code()
                    .methods()
                    .get(method)
                    .lines()
                    .ids()
                    .forEach(line -> methodsOfLine
                            .computeIfAbsent(line, key -> new ArrayList<>())
                            .add(method));
        }
        record.failingIndexes().stream().limit(MOST_TESTS).forEach(test -> searches.add(new Search(test)));
    }

    Optional<Chain> from(Report.Statement statement) {
        return searches.stream()
                .flatMap(search -> search.from(statement).stream())
                .findFirst();
    }

    private String path(int line) {
        return record.code().files().get(lines.get(line).file()).path();
    }

    private Optional<Report.Statement> statementAt(int line) {
        return owners.statementAt(path(line), lines.get(line).number());
    }

    private boolean returns(int line) {
        return statementAt(line)
                .filter(statement -> RETURNS.matcher(sources.line(statement.file(), statement.line()))
                        .find())
                .isPresent();
    }

    /** The lines, calls and failure of one test. */
    private final class Search {
        private final TestCase test;
        private final BitSet ran;
        private final Map<Integer, List<Call>> callers;
        private final Map<Integer, End> onStack = new HashMap<>();
        private final Map<Integer, End> calledByTest = new HashMap<>();

        Search(int index) {
            test = record.tests().get(index);
            ran = test.lines().toBitSet();
            Optional<Trace> trace = record.traces().stream()
                    .filter(each -> each.test() == index)
                    .findFirst();
            callers = trace.map(Trace::calls).orElse(record.dependence().calls()).stream()
                    .collect(Collectors.groupingBy(Call::method));
            List<Failures.Failure> chain = FailingTests.chain(record.failures(), test);
            if (!chain.isEmpty()) {
                readStack(chain.get(chain.size() - 1));
            }
            // Once main code has thrown, what earlier calls returned is beside the point.
            if (onStack.isEmpty()) {
                trace.ifPresent(found -> readLastCalls(found.lastCalls()));
            }
        }

        private void readStack(Failures.Failure root) {
            String type = "`" + Words.simpleName(root.type()) + "`";
            for (int index : root.frames()) {
                Failures.Frame frame = record.failures().frames().get(index);
                String phrase = onStack.isEmpty() ? "the top of the trace of " + type : "a call that ends in " + type;
                End end = new End(onStack.size(), phrase, null);
                sources.fileOf(frame)
                        .ifPresent(file -> sources.ids(file.path(), frame.line(), frame.line())
                                .forEach(line -> onStack.putIfAbsent(line, end)));
            }
        }

        private void readLastCalls(List<Trace.Entry> calls) {
            for (int at = 0; at < calls.size(); at++) {
                Trace.Entry call = calls.get(at);
                if (!call.threw() && call.testLine() > 0 && test.file() != null) {
                    String file = record.code().files().get(test.file()).path();
                    Report.Step step = new Report.Step(
                            "return", test.name(), file, call.testLine(), sources.line(file, call.testLine()));
                    String phrase = "what the test gets back at `" + Words.fileName(file) + ":" + call.testLine() + "`";
                    calledByTest.put(call.method(), new End(calls.size() - at, phrase, step));
                }
            }
        }

        Optional<Chain> from(Report.Statement statement) {
            Deque<Visit> queue = new ArrayDeque<>();
            BitSet unseen = (BitSet) ran.clone();
            sources.ids(statement.file(), statement.line(), statement.endLine())
                    .forEach(line -> visit(new Visit(line, null, null), unseen, queue));
            Visit best = null;
            End bestEnd = null;
            while (!queue.isEmpty()) {
                Visit here = queue.remove();
                End end = endAt(here.line());
                if (end != null && (bestEnd == null || end.order() < bestEnd.order())) {
                    best = here;
                    bestEnd = end;
                }
                for (Dependence.Edge edge : edgesFrom.getOrDefault(here.line(), List.of())) {
                    String link = edge.kind() == Dependence.Kind.CONTROL ? "control" : "data";
                    visit(new Visit(edge.to(), link, here), unseen, queue);
                }
                returningMethods(here.line())
                        .boxed()
                        .flatMap(method -> callers.getOrDefault(method, List.of()).stream())
                        .forEach(call -> visit(new Visit(call.line(), "return", here), unseen, queue));
            }
            return best == null ? Optional.empty() : chain(statement, best, bestEnd);
        }

        private void visit(Visit visit, BitSet unseen, Deque<Visit> queue) {
            if (unseen.get(visit.line())) {
                unseen.clear(visit.line());
                queue.add(visit);
            }
        }

        private IntStream returningMethods(int line) {
            return returns(line)
                    ? methodsOfLine.getOrDefault(line, List.of()).stream().mapToInt(method -> method)
                    : IntStream.empty();
        }

        private End endAt(int line) {
            return onStack.containsKey(line)
                    ? onStack.get(line)
                    : returningMethods(line)
                            .filter(calledByTest::containsKey)
                            .mapToObj(calledByTest::get)
                            .findFirst()
                            .orElse(null);
        }
    }

    private Optional<Chain> chain(Report.Statement start, Visit last, End end) {
        List<Report.Step> steps = new ArrayList<>();
        for (Visit visit = last; visit != null; visit = visit.from()) {
            Optional<Report.Statement> here = statementAt(visit.line());
            // The parts of a wrapped statement are one step.
            if (here.isPresent()
                    && (visit.from() == null
                            || !here.equals(statementAt(visit.from().line())))) {
                Report.Statement statement = here.get();
                steps.add(new Report.Step(
                        visit.link(),
                        owners.nameOf(statement),
                        statement.file(),
                        statement.line(),
                        sources.line(statement.file(), statement.line())));
            }
        }
        Collections.reverse(steps);
        if (end.step() != null) {
            steps.add(end.step());
        }
        if (steps.size() < 2 || steps.size() > MOST_STEPS) {
            return Optional.empty();
        }
        String text = "Line " + start.line() + " can affect " + end.phrase()
                + (steps.size() == 2 ? "." : ", through " + Words.count(steps.size() - 2, "other line") + ".");
        return Optional.of(new Chain(new Report.Reason(KIND, start.line(), text), steps));
    }
}
