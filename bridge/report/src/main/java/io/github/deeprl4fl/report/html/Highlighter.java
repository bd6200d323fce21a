package io.github.deeprl4fl.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Colours Java's comments, literals and keywords. It never changes the text, so a wrong guess costs only a colour. */
final class Highlighter {
    private static final Pattern TOKEN = Pattern.compile(
            "(?<comment>//[^\\n]*+|/\\*.*?(?:\\*/|\\z))"
                    + "|(?<literal>\"\"\".*?(?:\"\"\"|\\z)|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\[^\\n][^'\\n]{0,4})'"
                    + "|\\b\\d[\\w.]*+|\\b(?:true|false|null)\\b)"
                    + "|(?<keyword>\\b(?:abstract|assert|boolean|break|byte|case|catch|char|class|continue|default|do"
                    + "|double|else|enum|extends|final|finally|float|for|if|implements|instanceof|int|interface|long"
                    + "|new|private|protected|public|return|short|static|super|switch|synchronized|this|throw|throws"
                    + "|try|var|void|while|yield)\\b)",
            Pattern.DOTALL);
    private static final List<String> KINDS = List.of("comment", "literal", "keyword");

    private final List<Html> done = new ArrayList<>();
    private final List<Object> line = new ArrayList<>();

    private Highlighter() {}

    /** Takes consecutive lines, since a comment or a text block can span several. */
    static List<Html> highlight(List<String> lines) {
        Highlighter highlighter = new Highlighter();
        String text = String.join("\n", lines);
        Matcher token = TOKEN.matcher(text);
        int end = 0;
        while (token.find()) {
            highlighter.add(text.substring(end, token.start()), null);
            highlighter.add(
                    token.group(),
                    KINDS.stream()
                            .filter(kind -> token.group(kind) != null)
                            .findFirst()
                            .orElseThrow());
            end = token.end();
        }
        highlighter.add(text.substring(end) + "\n", null);
        return highlighter.done;
    }

    private void add(String text, String kind) {
        String[] parts = text.split("\n", -1);
        for (int index = 0; index < parts.length; index++) {
            if (index > 0) {
                done.add(Html.of(line));
                line.clear();
            }
            line.add(kind == null ? parts[index] : Html.tag("span." + kind, parts[index]));
        }
    }
}
