package io.github.deeprl4fl.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A hunk's old and new lines, cut down to a form's room. */
public record DiffLines(List<String> before, List<String> after) {
    /** How much of what two long lines share is kept before the place where they differ. */
    private static final int CONTEXT = 30;

    public static DiffLines of(Verdict.Hunk hunk, int length) {
        return of(hunk.before(), hunk.after(), length);
    }

    public static DiffLines of(String oldText, String newText, int length) {
        List<String> before = oldText.replace("\t", "    ").lines().toList();
        List<String> after = newText.replace("\t", "    ").lines().toList();
        int skipped = before.size() == 1 && after.size() == 1 ? skipped(before.get(0), after.get(0), length) : 0;
        return new DiffLines(cut(before, skipped, length), cut(after, skipped, length));
    }

    /** Cutting only their ends could make two long lines look the same. */
    private static int skipped(String before, String after, int length) {
        int shared = Arrays.mismatch(
                before.codePoints().toArray(), after.codePoints().toArray());
        boolean isCut = Math.max(before.length(), after.length()) > length;
        return isCut && shared > length - CONTEXT ? before.offsetByCodePoints(0, shared - CONTEXT) : 0;
    }

    private static List<String> cut(List<String> lines, int skipped, int length) {
        return lines.stream()
                .map(line -> Words.clip(skipped == 0 ? line : "..." + line.substring(skipped), length))
                .toList();
    }

    /** As in a diff, old lines first. */
    public List<String> withSigns(int mostOfEachSide) {
        List<String> lines = side("- ", before, "old", mostOfEachSide);
        lines.addAll(side("+ ", after, "new", mostOfEachSide));
        return lines;
    }

    private static List<String> side(String sign, List<String> all, String age, int most) {
        // The count would take as much room as the one line that it stands for.
        int shown = all.size() <= most + 1 ? all.size() : most;
        List<String> lines = new ArrayList<>();
        all.subList(0, shown).forEach(line -> lines.add(sign + line));
        if (shown < all.size()) {
            lines.add("  ... and " + Words.count(all.size() - shown, "more " + age + " line"));
        }
        return lines;
    }
}
