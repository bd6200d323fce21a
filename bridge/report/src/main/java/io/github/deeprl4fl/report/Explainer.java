package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.RunRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Adds to the leading methods the observations that a reader can check: reasons, hints and source. */
final class Explainer {
    private static final int MARKED = 3;

    private final Ranking ranking;
    private final Sources sources;
    private final FailureEvidence failures;
    private final MutantEvidence mutants;
    private final Chains chains;
    private final Neighbourhood neighbourhood;
    private final boolean pictured;
    private final boolean mutated;
    private final int failingTests;
    private final int passingTests;

    Explainer(RunRecord record, Ranking ranking, Sources sources, boolean pictured) {
        this.pictured = pictured;
        this.ranking = ranking;
        this.sources = sources;
        Owners owners = new Owners(ranking);
        failures = new FailureEvidence(record, sources, owners);
        mutants = new MutantEvidence(record, sources, owners);
        chains = new Chains(record, sources, owners);
        neighbourhood = new Neighbourhood(record, sources, owners);
        mutated = !record.mutants().isEmpty();
        failingTests = record.failingTests().size();
        passingTests = record.tests().size() - failingTests;
    }

    List<Report.Method> methods() {
        List<Report.Method> methods = new ArrayList<>(ranking.methods());
        for (int index = 0; index < methods.size(); index++) {
            if (index < Report.EXPLAINED || !mutants.hints(index).isEmpty()) {
                methods.set(index, explain(index));
            }
        }
        return methods;
    }

    private Report.Method explain(int index) {
        Report.Method method = ranking.methods().get(index);
        List<Report.Statement> statements = ranking.statements().stream()
                .filter(statement -> statement.belongsTo(index))
                .toList();
        List<Report.Hint> hints = mutants.hints(index);
        List<Report.Reason> reasons = reasons(index, statements, hints);
        List<Integer> pointedAt = Stream.concat(
                        reasons.stream().map(Report.Reason::line),
                        hints.stream().map(Report.Hint::line))
                .filter(Objects::nonNull)
                .toList();
        List<Integer> marked = marked(statements, pointedAt);
        boolean suspect = index < Report.SUSPECTS;
        Optional<Chains.Chain> chain = suspect ? chain(statements, marked) : Optional.empty();
        chain.ifPresent(found -> reasons.add(placeOfChain(reasons), found.reason()));
        return new Report.Method(
                method.rank(),
                method.name(),
                method.file(),
                method.line(),
                method.endLine(),
                method.score(),
                method.failing(),
                method.passing(),
                method.ochiai(),
                marked,
                reasons,
                hints,
                suspect ? source(method, marked, pointedAt) : null,
                chain.map(Chains.Chain::steps).orElse(null),
                suspect && pictured ? pictures(index, marked) : null);
    }

    private Optional<Chains.Chain> chain(List<Report.Statement> statements, List<Integer> marked) {
        return marked.stream()
                .limit(MARKED)
                .flatMap(line -> statements.stream()
                        .filter(statement -> statement.line() == line)
                        .limit(1))
                .flatMap(statement -> chains.from(statement).stream())
                .findFirst();
    }

    /** Most of what a test runs has some chain to its failure, so the counts say more. */
    private static int placeOfChain(List<Report.Reason> reasons) {
        return reasons.stream().map(Report.Reason::kind).toList().indexOf("coverage") + 1;
    }

    private Pictures pictures(int index, List<Integer> marked) {
        Report.Method method = ranking.methods().get(index);
        return new Pictures(
                method.pictures() == null ? null : method.pictures().coverage(),
                mutants.matrix(index),
                marked.stream()
                        .limit(MARKED)
                        .map(line -> neighbourhood.around(method, line))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }

    /** The method's best statements. A tie is marked whole or not at all, unless it is at the top. */
    private static List<Integer> marked(List<Report.Statement> statements, List<Integer> pointedAt) {
        if (statements.isEmpty()) {
            return List.of();
        }
        // Marking most of a short method would say nothing.
        int most = Math.min(MARKED, statements.size() / 2);
        int firstLeftOut = statements.get(most).rank();
        int best = statements.get(0).rank();
        return statements.stream()
                .filter(statement -> statement.rank() == best || statement.rank() < firstLeftOut)
                .sorted(Comparator.comparingInt(Report.Statement::rank)
                        .thenComparingInt(statement -> mention(statement, pointedAt)))
                .map(Report.Statement::line)
                .distinct()
                .toList();
    }

    /** Within a tie, the statement that the strongest reason names is the one to open first. */
    private static int mention(Report.Statement statement, List<Integer> pointedAt) {
        return (int)
                pointedAt.stream().takeWhile(line -> !statement.spans(line)).count();
    }

    private List<Report.SourceLine> source(Report.Method method, List<Integer> marked, List<Integer> pointedAt) {
        // The fallback knows only the executable lines, which leave out the declaration and the closing brace.
        int margin = ranking.ranker() == Report.Ranker.OCHIAI ? 1 : 0;
        List<Integer> focus = Stream.concat(marked.stream().limit(2 * MARKED), pointedAt.stream())
                .toList();
        return Excerpt.of(sources.text(method.file()), method.line() - margin, method.endLine() + margin, focus);
    }

    /** Strongest first: the console shows only one. */
    private List<Report.Reason> reasons(int index, List<Report.Statement> statements, List<Report.Hint> hints) {
        List<Report.Reason> reasons = new ArrayList<>();
        failures.reason(index, FailureEvidence.THROWN).ifPresent(reasons::add);
        Report.Method method = ranking.methods().get(index);
        tellingLine(method, statements).ifPresent(reasons::add);
        failures.reason(index, FailureEvidence.STACK).ifPresent(reasons::add);
        failures.reason(index, FailureEvidence.LAST_CALL).ifPresent(reasons::add);
        reasons.add(new Report.Reason("coverage", null, "Run by " + tests(method.failing(), method.passing()) + "."));
        if (!hints.isEmpty()) {
            Report.Hint hint = hints.get(0);
            String text = "Hint at line " + hint.line() + ", " + Words.hint(hint, failingTests) + ".";
            // A change that breaks other tests often only trades one wrong answer for another.
            reasons.add(hint.passingBreak() == 0 ? 0 : reasons.size(), new Report.Reason("hint", hint.line(), text));
        } else if (mutated) {
            int tried = mutants.tried(index);
            String text = tried == 0
                    ? "No mutant of it was run against a failing test."
                    : Words.count(tried, "mutant") + " tried here; no failing test passed.";
            reasons.add(new Report.Reason("no-hint", null, text));
        }
        return reasons;
    }

    /** A line that separates the failing tests from the passing ones better than its method as a whole does. */
    private Optional<Report.Reason> tellingLine(Report.Method method, List<Report.Statement> statements) {
        return statements.stream()
                .max(Comparator.comparingDouble(Report.Statement::ochiai))
                .filter(statement -> statement.passing() < method.passing())
                .map(statement -> new Report.Reason(
                        "line-coverage",
                        statement.line(),
                        "Line " + statement.line() + " is run by " + tests(statement.failing(), statement.passing())
                                + "."));
    }

    private String tests(int failing, int passing) {
        return Words.share(failing, failingTests, "failing test") + " and "
                + Words.share(passing, passingTests, "passing test");
    }
}
