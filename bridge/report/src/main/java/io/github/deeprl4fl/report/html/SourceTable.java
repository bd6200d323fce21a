package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.element;
import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Changes;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Lines of one file, with each statement's rank, the tests that ran it, and what they computed there. */
final class SourceTable {
    static final Html REMOVAL = flag("changed", "lines removed above");

    private static final int DEEPEST_INDENT = 80;

    private final String file;
    private final List<LineRank> ranks;
    private final Changes changes;
    private final Observations observed;
    private final Map<Integer, LineRank> byLine = new HashMap<>();
    private final Set<Integer> inSlice = new HashSet<>();

    /** Takes the ranks best first, and null for no changes. */
    SourceTable(String file, List<LineRank> ranks, Changes changes, Observations observed) {
        this.file = file;
        this.ranks = ranks;
        this.changes = changes;
        this.observed = observed;
        ranks.stream()
                .map(LineRank::statement)
                .filter(statement -> Boolean.TRUE.equals(statement.inSlice()))
                .forEach(statement -> inSlice.add(statement.line()));
    }

    static Html quote(String file, String line) {
        return tag("code", Highlighter.highlight(List.of(line.strip()), file));
    }

    /** Null unless a line is so marked. */
    Html sliceKey() {
        return inSlice.isEmpty() ? null : Observations.SLICE_KEY;
    }

    /** Marks the method's best statements, and flags the lines that its reasons name. */
    Html ofMethod(Report.Method method) {
        return table(method.source(), method.endLine(), Map.of(), (line, rank, code) -> {
            boolean marked = rank != null
                    && method.markedLines().contains(rank.statement().line());
            Object number = marked && rank.statement().line() == line ? tag("b", "\u25b8 ", line) : line;
            return tag(marked ? "tr.marked" : "tr", cells(number, line, rank, code, flags(method, line)));
        });
    }

    /** Shades every statement by its rank. */
    Html ofFile(List<Report.SourceLine> source, int lastLine) {
        return table(
                source,
                lastLine,
                observed.captionsByLine(numbers(source)::contains),
                (line, rank, code) -> element(
                                rank == null
                                        ? "tr"
                                        : "tr."
                                                + Shade.of(rank.statement().rank())
                                                        .style())
                        .with("id", "L" + line)
                        .of(cells(line, line, rank, code, null)));
    }

    private static Set<Integer> numbers(List<Report.SourceLine> source) {
        return source.stream().map(Report.SourceLine::line).collect(Collectors.toSet());
    }

    /** The indentation is kept apart, so that a long line wraps under its own start. */
    private record Code(int depth, Html text, Html values) {}

    private interface Row {
        Html of(int line, LineRank rank, Code code);
    }

    private Html table(List<Report.SourceLine> source, int lastLine, Map<Integer, Html> captions, Row row) {
        index(source);
        Map<Integer, Html> values = observed.valuesByLine(numbers(source)::contains);
        int indent = source.stream()
                .filter(line -> !line.text().isBlank())
                .mapToInt(SourceTable::indentOf)
                .min()
                .orElse(0);
        List<Html> rows = new ArrayList<>();
        for (int start = 0, end; start < source.size(); start = end) {
            end = start + 1;
            while (end < source.size()
                    && source.get(end).line() == source.get(end - 1).line() + 1) {
                end++;
            }
            List<Report.SourceLine> run = source.subList(start, end);
            List<Html> code = Highlighter.highlight(
                    run.stream().map(line -> expand(line.text()).stripLeading()).toList(), file);
            for (int index = 0; index < run.size(); index++) {
                int line = run.get(index).line();
                int depth = Math.min(DEEPEST_INDENT, Math.max(0, indentOf(run.get(index)) - indent));
                if (captions.containsKey(line)) {
                    rows.add(tag(
                            "tr.caption",
                            tag("td"),
                            element("td").with("colspan", 4).of(captions.get(line))));
                }
                rows.add(row.of(line, byLine.get(line), new Code(depth, code.get(index), values.get(line))));
            }
            int next = end < source.size() ? source.get(end).line() : lastLine + 1;
            rows.add(gap(next - source.get(end - 1).line() - 1));
        }
        Html head = tag(
                "tr",
                tag("th.number", "Line"),
                tag("th", "Source"),
                tag("th", "Failing"),
                tag("th", "Passing"),
                tag("th", "Rank"));
        return tag("table.source", tag("thead", head), tag("tbody", rows));
    }

    /** A line belongs to the statement that starts nearest above it, and among those to the best. */
    private void index(List<Report.SourceLine> source) {
        int last = source.isEmpty() ? 0 : source.get(source.size() - 1).line();
        for (LineRank rank : ranks) {
            for (int line = rank.statement().line();
                    line <= Math.min(last, rank.statement().endLine());
                    line++) {
                byLine.merge(
                        line,
                        rank,
                        (old, other) ->
                                other.statement().line() > old.statement().line() ? other : old);
            }
        }
    }

    private static int indentOf(Report.SourceLine line) {
        String text = expand(line.text());
        return text.length() - text.stripLeading().length();
    }

    private static String expand(String text) {
        return text.replace("\t", "    ");
    }

    private static Html gap(int lines) {
        return lines <= 0
                ? null
                : tag(
                        "tr.gap",
                        tag("td", "\u22ee"),
                        element("td").with("colspan", 4).of(Words.count(lines, "line") + " not shown"));
    }

    private Html cells(Object number, int line, LineRank rank, Code code, Html flags) {
        boolean starts = rank != null && rank.statement().line() == line;
        Html text = tag("code", code.text(), observed.originFlags(line), flags, changeFlags(line));
        return Html.of(
                tag("td", number, inSlice.contains(line) ? Observations.IN_SLICE : null),
                tag(
                        "td",
                        tag(
                                "div",
                                code.depth() == 0 ? null : tag("span", " ".repeat(code.depth())),
                                code.values() == null ? text : tag("div", text, code.values()))),
                tag("td", starts ? Words.number(rank.statement().failing()) : null),
                tag("td", starts ? Words.number(rank.statement().passing()) : null),
                tag("td", starts ? rank.label() : null));
    }

    private Html changeFlags(int line) {
        if (changes == null) {
            return null;
        }
        return changes.changed(file, line)
                ? flag("changed", "changed")
                : changes.removedBefore(file, line) ? REMOVAL : null;
    }

    private static Html flags(Report.Method method, int line) {
        List<Html> flags = new ArrayList<>();
        for (Report.Reason reason : method.reasons()) {
            if (reason.line() != null && reason.line() == line) {
                switch (reason.kind()) {
                    case "thrown" -> flags.add(flag("thrown", "top of the trace"));
                    case "stack" -> flags.add(flag("stack", "on the stack"));
                    default -> {}
                }
            }
        }
        if (method.hints().stream().anyMatch(hint -> hint.line() == line && hint.passingBreak() == 0)) {
            flags.add(flag("hint", "hint"));
        }
        return Html.of(flags);
    }

    private static Html flag(String kind, String text) {
        return tag("span.flag." + kind, text);
    }
}
