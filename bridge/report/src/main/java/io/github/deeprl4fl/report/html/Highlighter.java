package io.github.deeprl4fl.report.html;

import io.github.deeprl4fl.engine.Syntax;
import java.util.ArrayList;
import java.util.List;

/** Colours comments, literals and keywords. It never changes the text, so a wrong guess costs only a colour. */
final class Highlighter {
    private final List<Html> done = new ArrayList<>();
    private final List<Object> line = new ArrayList<>();

    private Highlighter() {}

    /** Takes consecutive lines, since a comment or a text block can span several. Without the core, nothing has a colour. */
    static List<Html> highlight(List<String> lines, String file) {
        Highlighter highlighter = new Highlighter();
        int start = 0;
        for (int end = 1; end <= lines.size(); end++) {
            if (end == lines.size() || mayEndInString(lines.get(end - 1))) {
                highlighter.addLines(String.join("\n", lines.subList(start, end)), file == null ? "" : file);
                start = end;
            }
        }
        return highlighter.done;
    }

    /** A long line is clipped, and the parser would go on to the next quote, however far down that is. */
    private static boolean mayEndInString(String line) {
        return line.endsWith("...") && line.contains("\"");
    }

    private void addLines(String text, String file) {
        int end = 0;
        for (Syntax.Span span : Syntax.likelySpans(file, text)) {
            add(text.substring(end, span.start()), null);
            add(text.substring(span.start(), span.end()), styleOf(span.kind()));
            end = span.end();
        }
        add(text.substring(end) + "\n", null);
    }

    private static String styleOf(Syntax.Kind kind) {
        return switch (kind) {
            case KEYWORD -> "span.keyword";
            case CONSTANT, CHARACTER, STRING, TEXT_BLOCK -> "span.literal";
            case LINE_COMMENT, BLOCK_COMMENT -> "span.comment";
            case UNPARSED -> null;
        };
    }

    private void add(String text, String style) {
        String[] parts = text.split("\n", -1);
        for (int index = 0; index < parts.length; index++) {
            if (index > 0) {
                done.add(Html.of(line));
                line.clear();
            }
            line.add(style == null ? parts[index] : Html.tag(style, parts[index]));
        }
    }
}
