package io.github.deeprl4fl.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Colours comments, literals and keywords. It never changes the text, so a wrong guess costs only a colour. */
final class Highlighter {
    private static final String SHARED_KEYWORDS =
            "abstract|break|catch|class|continue|do|else|enum|final|finally|for|if"
                    + "|interface|private|protected|public|return|super|this|throw|try|var|while";
    private static final Pattern JAVA = tokens("assert|boolean|byte|case|char|default|double|extends|float|implements"
            + "|instanceof|int|long|new|short|static|switch|synchronized|throws|void|yield");
    private static final Pattern KOTLIN =
            tokens("as|by|companion|const|constructor|fun|in|infix|init|inline|internal|is"
                    + "|lateinit|object|operator|override|sealed|suspend|val|when|(?:data|inner|value)(?= class)"
                    + "|open(?= (?:class|fun|va[lr])\\b)");
    private static final List<String> KINDS = List.of("comment", "literal", "keyword");

    private final List<Html> done = new ArrayList<>();
    private final List<Object> line = new ArrayList<>();

    private Highlighter() {}

    private static Pattern tokens(String ownKeywords) {
        return Pattern.compile(
                "(?<comment>//[^\\n]*+|/\\*.*?(?:\\*/|\\z))|`[^`\\n]*+`"
                        + "|(?<literal>\"\"\".*?(?:\"\"\"|\\z)|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\[^\\n][^'\\n]{0,4})'"
                        + "|\\b\\d(?:\\w|\\.(?![.\\p{L}]))*+|\\b(?:true|false|null)\\b)"
                        + "|(?<keyword>\\b(?:" + SHARED_KEYWORDS + "|" + ownKeywords + ")\\b)",
                Pattern.DOTALL);
    }

    /** Takes consecutive lines, since a comment or a text block can span several. */
    static List<Html> highlight(List<String> lines, String file) {
        Highlighter highlighter = new Highlighter();
        String text = String.join("\n", lines);
        Matcher token = (file != null && file.endsWith(".kt") ? KOTLIN : JAVA).matcher(text);
        int end = 0;
        while (token.find()) {
            highlighter.add(text.substring(end, token.start()), null);
            highlighter.add(
                    token.group(),
                    KINDS.stream()
                            .filter(kind -> token.group(kind) != null)
                            .findFirst()
                            .orElse(null));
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
