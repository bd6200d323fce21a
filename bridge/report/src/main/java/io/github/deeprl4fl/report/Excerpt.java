package io.github.deeprl4fl.report;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** Chooses the lines of a method to show: all of a short one, and the surroundings of what matters in a long one. */
final class Excerpt {
    private static final int WHOLE = 30;
    private static final int CONTEXT = 4;
    private static final int OPENING = 2;
    private static final int MAX_LINE_LENGTH = 400;

    private Excerpt() {}

    static List<Report.SourceLine> of(List<String> text, int firstLine, int lastLine, Collection<Integer> focus) {
        int first = Math.max(1, firstLine);
        int last = Math.min(text.size(), lastLine);
        if (first > last) {
            return List.of();
        }
        BitSet shown = new BitSet();
        shown.set(first, last - first < WHOLE ? last + 1 : first + OPENING);
        for (int line : focus) {
            if (first <= line && line <= last) {
                shown.set(Math.max(first, line - CONTEXT), Math.min(last, line + CONTEXT) + 1);
            }
        }
        for (int line = first + 1; line < last; line++) {
            if (shown.get(line - 1) && shown.get(line + 1)) {
                shown.set(line);
            }
        }
        return shown.stream()
                .mapToObj(line -> new Report.SourceLine(line, Words.clip(text.get(line - 1), MAX_LINE_LENGTH)))
                .toList();
    }
}
