package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** How many commits met each fate, over all runs. */
final class YieldTable {
    private YieldTable() {}

    static List<String> lines(List<Journal.Entry> entries, Results results) {
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        entries.forEach(entry -> counts.merge(entry.verdict(), 1, Integer::sum));
        long built = entries.stream().filter(entry -> entry.builds() > 0).count();
        long builds = entries.stream().mapToLong(Journal.Entry::builds).sum();
        long seconds = entries.stream().mapToLong(Journal.Entry::seconds).sum();

        List<String> lines = new ArrayList<>(List.of("Commits  Outcome"));
        counts.forEach((verdict, count) -> lines.add("%7s  %s".formatted(Words.number(count), verdict.words)));
        lines.add("");
        lines.add(Words.count(counts.getOrDefault(Verdict.BUG, 0), "bug") + " in "
                + Words.count(entries.size(), "commit") + " of " + results.project + "; "
                + Words.count(built, "candidate") + " took " + Words.count(builds, "build") + " and "
                + Words.number(seconds) + " s.");
        lines.add("Each commit's outcome is in " + results.journal() + ".");
        if (counts.containsKey(Verdict.BUILD_FAILED) || counts.containsKey(Verdict.TIMED_OUT)) {
            lines.add("What the failed builds printed is in " + results.logs()
                    + ". --retry builds them again, perhaps with another --jdk, --build-arg or --timeout.");
        }
        return lines;
    }
}
