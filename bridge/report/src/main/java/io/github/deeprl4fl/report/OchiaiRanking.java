package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The ranking from coverage alone, for when the native library is out of reach. It sees lines, not statements. */
public final class OchiaiRanking {
    private final Code code;
    private final List<Code.Line> lines;
    private final int failingTests;
    private final int[] failing;
    private final int[] passing;
    private final List<SourceMethods.Method> methods;
    private final int[] methodFailing;
    private final int[] methodPassing;
    private final int[] owner;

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
        Arrays.fill(owner, Owners.NONE);
        for (int index = 0; index < methods.size(); index++) {
            int method = index;
            methods.get(method).lines().stream().forEach(line -> owner[line] = method);
        }
        record.tests().forEach(this::count);
    }

    public static Ranking of(RunRecord record) {
        return new OchiaiRanking(record).rank();
    }

    private void count(TestCase test) {
        int[] byLine = test.failed() ? failing : passing;
        int[] byMethod = test.failed() ? methodFailing : methodPassing;
        BitSet entered = new BitSet();
        test.lines().ids().filter(line -> owner[line] != Owners.NONE).forEach(line -> {
            byLine[line]++;
            entered.set(owner[line]);
        });
        entered.stream().forEach(method -> byMethod[method]++);
    }

    /** One exact division before the root, so that equal ratios give equal scores. */
    private double ochiai(int failed, int passed) {
        return Math.sqrt((double) failed * failed / ((double) failingTests * (failed + passed)));
    }

    private Ranking rank() {
        List<Integer> suspects = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            if (failing[line] > 0) {
                suspects.add(line);
            }
        }
        suspects.sort(Comparator.comparingDouble(line -> -ochiai(failing[line], passing[line])));

        List<Report.Method> ranked = new ArrayList<>();
        List<Report.Statement> statements = new ArrayList<>();
        Map<Integer, Integer> positions = new HashMap<>();
        for (int id : suspects) {
            double score = ochiai(failing[id], passing[id]);
            if (positions.putIfAbsent(owner[id], ranked.size()) == null) {
                Report.Method above = ranked.isEmpty() ? null : ranked.get(ranked.size() - 1);
                int rank = above != null && above.score() == score ? above.rank() : ranked.size() + 1;
                ranked.add(method(owner[id], rank, score));
            }
            Report.Statement above = statements.isEmpty() ? null : statements.get(statements.size() - 1);
            int rank = above != null && above.score() == score ? above.rank() : statements.size() + 1;
            int number = lines.get(id).number();
            statements.add(new Report.Statement(
                    rank,
                    path(id),
                    number,
                    number,
                    positions.get(owner[id]),
                    score,
                    failing[id],
                    passing[id],
                    score,
                    null));
        }
        return new Ranking(Report.Ranker.OCHIAI, null, ranked, statements);
    }

    /** A method scores as its best line. */
    private Report.Method method(int index, int rank, double score) {
        SourceMethods.Method method = methods.get(index);
        int first = method.lines().nextSetBit(0);
        int last = method.lines().length() - 1;
        return new Report.Method(
                rank,
                method.name(),
                path(first),
                lines.get(first).number(),
                lines.get(last).number(),
                score,
                methodFailing[index],
                methodPassing[index],
                score);
    }

    private String path(int line) {
        return code.files().get(lines.get(line).file()).path();
    }
}
