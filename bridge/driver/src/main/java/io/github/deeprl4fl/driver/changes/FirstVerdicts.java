package io.github.deeprl4fl.driver.changes;

import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.record.Hunk;
import io.github.deeprl4fl.report.DiffLines;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints a patch as soon as it is confirmed, and says so if a later check takes it back. Only the search's thread calls it. */
final class FirstVerdicts {
    private static final int MOST_PATCHES = 3;
    private static final int MOST_HUNKS = 3;
    private static final int LINES_OF_EACH_SIDE = 3;
    private static final int MOST_CHARACTERS = 160;

    private final StageContext context;

    /** Each with whether it still stands. */
    private final Map<Fix, Boolean> printed = new LinkedHashMap<>();

    FirstVerdicts(StageContext context) {
        this.context = context;
    }

    /** To be called whenever some of them may have gained or lost tests, or been checked. */
    void update(List<Fix> fixes) {
        if (context.request().quiet) {
            return;
        }
        for (Fix fix : fixes) {
            if (fix.tests.isEmpty()) {
                withdraw(fix);
            } else if (!fix.needsBuildToolsCheck && !printed.containsKey(fix) && printed.size() < MOST_PATCHES) {
                print(fix);
            }
        }
    }

    private void print(Fix fix) {
        printed.put(fix, true);
        List<String> lines = new ArrayList<>();
        fix.hunks.stream().limit(MOST_HUNKS).forEach(hunk -> lines.addAll(describe(hunk)));
        if (fix.hunks.size() > MOST_HUNKS) {
            lines.add("... and " + Words.count(fix.hunks.size() - MOST_HUNKS, "more hunk"));
        }
        String first = Words.shortName(
                context.secrets().maskName(fix.tests.iterator().next().name().name));
        int others = fix.tests.size() - 1;
        String tests = Words.clip(first, MOST_CHARACTERS)
                + (others == 0 ? " passes" : " and " + Words.count(others, "more failing test") + " pass");
        context.progress().tell("Found so far: " + tests + " with this change undone.", lines);
    }

    private void withdraw(Fix fix) {
        if (printed.replace(fix, true, false)) {
            context.progress()
                    .tell(
                            "Disregard the change at " + place(fix.hunks.get(0))
                                    + ". A further run did not confirm it.",
                            List.of());
        }
    }

    private List<String> describe(Hunk hunk) {
        if (hunk.whole() != null) {
            return List.of(place(hunk) + " (" + hunk.whole().name().toLowerCase(Locale.ROOT) + " file)");
        }
        List<String> lines = new ArrayList<>(List.of(place(hunk)));
        DiffLines.of(hunk.before(), hunk.after(), MOST_CHARACTERS)
                .withSigns(LINES_OF_EACH_SIDE)
                .forEach(line -> lines.add("  " + line));
        return lines;
    }

    private String place(Hunk hunk) {
        return context.secrets().maskName(hunk.file()) + ":" + hunk.line();
    }
}
