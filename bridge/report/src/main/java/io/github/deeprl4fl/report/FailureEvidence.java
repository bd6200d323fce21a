package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where each ranked method stood when the tests failed: at the throw, on the stack, or in the last call. */
final class FailureEvidence {
    static final String THROWN = "thrown";
    static final String STACK = "stack";
    static final String LAST_CALL = "last-call";

    private static final Set<String> CALLED_BY_ASSERTIONS = Set.of("equals", "hashCode", "toString");

    private final RunRecord record;
    private final Sources sources;
    private final Owners owners;
    private final int failingTests;
    private final Map<Integer, Integer> methodOfFrame = new HashMap<>();

    /** For each method, in how many failing tests each fact holds. */
    private final Map<Integer, Map<Report.Reason, Integer>> facts = new HashMap<>();

    FailureEvidence(RunRecord record, Sources sources, Owners owners) {
        this.record = record;
        this.sources = sources;
        this.owners = owners;
        List<TestCase> failing = record.failingTests();
        failingTests = failing.size();
        failing.forEach(this::readStack);
        List<Code.Line> lines = record.code().lines();
        record.traces().forEach(trace -> readLastCall(trace, lines));
    }

    /** The fact of this kind that holds in the most failing tests. */
    Optional<Report.Reason> reason(int method, String kind) {
        return facts.getOrDefault(method, Map.of()).entrySet().stream()
                .filter(fact -> fact.getKey().kind().equals(kind))
                .max(Map.Entry.comparingByValue())
                .map(fact -> {
                    String tests = failingTests == 1
                            ? ""
                            : ", in " + Words.share(fact.getValue(), failingTests, "failing test");
                    return new Report.Reason(
                            kind, fact.getKey().line(), fact.getKey().text() + tests + ".");
                });
    }

    private void readStack(TestCase test) {
        List<Failures.Failure> chain = new ArrayList<>(FailingTests.chain(record.failures(), test));
        Set<Integer> seen = new HashSet<>(Set.of(Owners.NONE));
        for (int link = chain.size() - 1; link >= 0; link--) {
            Failures.Failure failure = chain.get(link);
            boolean innermost = true;
            for (int depth = 0; depth < failure.frames().size(); depth++) {
                int method = methodOfFrame.computeIfAbsent(failure.frames().get(depth), this::methodOf);
                if (seen.add(method)) {
                    add(method, stackFact(test, failure, depth, innermost));
                }
                innermost &= method == Owners.NONE;
            }
        }
    }

    private Report.Reason stackFact(TestCase test, Failures.Failure failure, int depth, boolean innermost) {
        int line = frame(failure, depth).line();
        if (test.outcome() == Outcome.TIMED_OUT) {
            return new Report.Reason(
                    innermost ? THROWN : STACK, line, "Line " + line + " was still running when the test was stopped");
        }
        if (test.outcome() == Outcome.CRASHED && !failure.type().contains(".")) {
            return new Report.Reason(
                    innermost ? THROWN : STACK, line, "Line " + line + " was running when the JVM was told to exit");
        }
        String type = "`" + Words.simpleName(failure.type()) + "`";
        if (depth == 0) {
            return new Report.Reason(THROWN, line, type + " was " + origin(failure) + " at line " + line);
        }
        Failures.Frame callee = frame(failure, depth - 1);
        String owner = Words.simpleName(callee.className());
        String call = "`" + (callee.method().equals("<init>") ? "new " + owner : owner + "." + callee.method()) + "`";
        if (innermost) {
            return new Report.Reason(THROWN, line, type + " came out of the call to " + call + " at line " + line);
        }
        String distance = Words.count(depth, "call") + " from the throw";
        return new Report.Reason(STACK, line, "On the stack trace, " + distance + ": line " + line + " calls " + call);
    }

    /** A stack trace starts where its exception was made, which may be a helper whose caller throws it. */
    private String origin(Failures.Failure failure) {
        Failures.Frame top = frame(failure, 0);
        String source = sources.fileOf(top)
                .map(file -> sources.line(file.path(), top.line()))
                .orElse("");
        boolean made = source.contains("new " + Words.simpleName(failure.type()) + "(");
        return made && !source.matches(".*\\bthrow\\b.*") ? "created" : "thrown";
    }

    private Failures.Frame frame(Failures.Failure failure, int depth) {
        return record.failures().frames().get(failure.frames().get(depth));
    }

    private int methodOf(int frameIndex) {
        Failures.Frame frame = record.failures().frames().get(frameIndex);
        return sources.fileOf(frame)
                .map(file -> owners.methodAt(file.path(), frame.line()))
                .orElse(Owners.NONE);
    }

    /** A call that threw is on the stack trace, or was expected to throw. */
    private void readLastCall(Trace trace, List<Code.Line> lines) {
        List<Trace.Entry> calls = trace.lastCalls();
        int position = calls.size() - 1;
        while (position >= 0
                && CALLED_BY_ASSERTIONS.contains(record.code()
                        .methods()
                        .get(calls.get(position).method())
                        .name())) {
            position--;
        }
        if (position < 0
                || calls.get(position).threw()
                || !record.tests().get(trace.test()).failed()) {
            return;
        }
        Trace.Entry last = calls.get(position);
        String text = "The test's last call into the project"
                + (position < calls.size() - 1 ? ", apart from comparing and printing" : "");
        record.code()
                .methods()
                .get(last.method())
                .lines()
                .ids()
                .mapToObj(lines::get)
                .map(line ->
                        owners.methodAt(record.code().files().get(line.file()).path(), line.number()))
                .filter(owners::canBeCalled)
                .findFirst()
                .ifPresent(method -> add(method, new Report.Reason(LAST_CALL, null, text)));
    }

    private void add(int method, Report.Reason fact) {
        facts.computeIfAbsent(method, key -> new LinkedHashMap<>()).merge(fact, 1, Integer::sum);
    }
}
