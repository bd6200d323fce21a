package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A suspect's source, with each statement's rank and the tests that ran it. */
final class SourceTable {
    private final Report.Method method;
    private final List<Report.Statement> statements;

    SourceTable(Report.Method method, List<Report.Statement> statements) {
        this.method = method;
        this.statements = statements;
    }

    Html render() {
        List<Report.SourceLine> source = method.source();
        if (source.isEmpty()) {
            return tag("p.absent", "The record has no source for this method.");
        }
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
                    run.stream().map(line -> expand(line.text()).stripLeading()).toList());
            for (int index = 0; index < run.size(); index++) {
                int depth = Math.max(0, indentOf(run.get(index)) - indent);
                rows.add(row(run.get(index).line(), depth, code.get(index)));
            }
            int next = end < source.size() ? source.get(end).line() : method.endLine() + 1;
            rows.add(gap(next - source.get(end - 1).line() - 1));
        }
        Html head = tag(
                "tr",
                tag("th.number", "Line"),
                tag("th.code", "Source"),
                tag("th.count", "Failing"),
                tag("th.count", "Passing"),
                tag("th.count.place", "Line rank"));
        return tag("table.source", tag("thead", head), tag("tbody", rows));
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
                        tag("td.number", "\u22ee"),
                        Html.element("td").with("colspan", 4).of(Words.count(lines, "line") + " not shown"));
    }

    /** The indentation is an element of its own, so that a long line wraps under its own start. */
    private Html row(int line, int depth, Html code) {
        List<Report.Statement> here =
                statements.stream().filter(statement -> statement.spans(line)).toList();
        Report.Statement statement = here.stream()
                .min(Comparator.comparingInt((Report.Statement each) -> line - each.line())
                        .thenComparingInt(Report.Statement::rank))
                .orElse(null);
        boolean marked = statement != null && method.markedLines().contains(statement.line());
        boolean starts = statement != null && statement.line() == line;
        return tag(
                marked ? "tr.marked" : "tr",
                tag("td.number", marked && starts ? tag("b", "\u25b8 ", line) : line),
                tag(
                        "td.code",
                        tag("div", tag("span.indent", " ".repeat(depth)), tag("span", tag("code", code), flags(line)))),
                tag("td.count", starts ? Words.number(statement.failing()) : null),
                tag("td.count", starts ? Words.number(statement.passing()) : null),
                tag("td.count.place", starts ? Words.number(statement.rank()) : null));
    }

    private List<Html> flags(int line) {
        List<Html> flags = new ArrayList<>();
        for (Report.Reason reason : method.reasons()) {
            if (reason.line() != null && reason.line() == line) {
                switch (reason.kind()) {
                    case "thrown" -> flags.add(Html.of(" ", tag("span.flag.thrown", "failed here")));
                    case "stack" -> flags.add(Html.of(" ", tag("span.flag", "on the stack")));
                    default -> {}
                }
            }
        }
        if (method.hints().stream().anyMatch(hint -> hint.line() == line && hint.passingBreak() == 0)) {
            flags.add(Html.of(" ", tag("span.flag.hint", "hint")));
        }
        return flags;
    }
}
