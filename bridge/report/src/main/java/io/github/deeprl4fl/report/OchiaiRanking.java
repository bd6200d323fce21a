package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Ochiai;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A bare list from coverage alone, for when not even the core can load. It sees lines, not statements. */
public final class OchiaiRanking {
    private static final int NONE = -1;

    private final Code code;
    private final List<Code.Line> lines;
    private final int failingTests;
    private final int[] failing;
    private final int[] passing;
    private final List<SourceMethods.Method> methods;
    private final int[] methodFailing;
    private final int[] methodPassing;
    private final int[] owner;

    private final List<Judgement.Method> ranked = new ArrayList<>();
    private final List<Report.Statement> statements = new ArrayList<>();

    private OchiaiRanking(RunRecord record) {
        code = record.code();
        lines = code.lines();
        failingTests = record.failingTests().size();
        failing = new int[lines.size()];
        passing = new int[lines.size()];
        methods = SourceMethods.of(code);
        methodFailing = new int[methods.size()];
        methodPassing = new int[methods.size()];
        owner = new int[lines.size()];
        Arrays.fill(owner, NONE);
        for (int index = 0; index < methods.size(); index++) {
            int method = index;
            methods.get(method).lines().stream().forEach(line -> owner[line] = method);
        }
        record.tests().forEach(this::count);
        rank();
    }

    /** @param why what kept the core from running */
    public static Judgement of(RunRecord record, String why) {
        OchiaiRanking ranking = new OchiaiRanking(record);
        Judgement.Rating rating =
                ranking.ranked.isEmpty() ? null : new Judgement.Rating(null, new RatingGround.NoPastCases());
        return new Judgement(
                Report.Ranker.OCHIAI,
                null,
                BareVerdicts.of(record),
                new Judgement.Findings(BareWarnings.of(record, why), rating, ranking.ranked, ranking.statements),
                List.of());
    }

    private void count(TestCase test) {
        int[] byLine = test.failed() ? failing : passing;
        int[] byMethod = test.failed() ? methodFailing : methodPassing;
        BitSet entered = new BitSet();
        test.lines().ids().filter(line -> owner[line] != NONE).forEach(line -> {
            byLine[line]++;
            entered.set(owner[line]);
        });
        entered.stream().forEach(method -> byMethod[method]++);
    }

    private double score(int line) {
        return Ochiai.of(failing[line], passing[line], failingTests);
    }

    private void rank() {
        List<Integer> suspects = IntStream.range(0, lines.size())
                .filter(line -> failing[line] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(line -> -score(line)))
                .toList();
        Map<Integer, Integer> positions = new HashMap<>();
        for (int id : suspects) {
            double score = score(id);
            if (positions.putIfAbsent(owner[id], ranked.size()) == null) {
                Judgement.Entry above =
                        ranked.isEmpty() ? null : ranked.get(ranked.size() - 1).entry();
                ranked.add(method(id, above != null && above.score() == score ? above.rank() : ranked.size() + 1));
            }
            Report.Statement above = statements.isEmpty() ? null : statements.get(statements.size() - 1);
            int rank = above != null && above.score() == score ? above.rank() : statements.size() + 1;
            int number = lines.get(id).number();
            int method = positions.get(owner[id]);
            statements.add(new Report.Statement(
                    rank, path(id), number, number, method, score, failing[id], passing[id], score, null));
        }
    }

    /** A method scores as its best line. */
    private Judgement.Method method(int best, int rank) {
        int index = owner[best];
        BitSet own = methods.get(index).lines();
        Judgement.Entry entry = new Judgement.Entry(
                rank,
                path(best),
                lines.get(own.nextSetBit(0)).number(),
                lines.get(own.length() - 1).number(),
                score(best),
                methodFailing[index],
                methodPassing[index],
                score(best));
        int line = lines.get(best).number();
        List<ReasonFact> reasons = List.of(new ReasonFact.LineCoverage(line, failing[best], passing[best]));
        Judgement.Explanation explanation = ranked.size() < Report.EXPLAINED
                ? new Judgement.Explanation(List.of(line), null, reasons, List.of(), null, null, null)
                : null;
        return new Judgement.Method(entry, methods.get(index).name(), explanation, null);
    }

    private String path(int line) {
        return code.files().get(lines.get(line).file()).path();
    }
}
