package io.github.deeprl4fl.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Colours comments, literals and keywords. It never changes the text, so a wrong guess costs only a colour. */
final class Highlighter {
    private static final String JVM_KEYWORDS = "abstract|break|catch|class|continue|do|else|enum|final|finally|for|if"
            + "|interface|private|protected|public|return|super|this|throw|try|var|while";
    private static final Pattern JAVA =
            tokens(JVM_KEYWORDS + "|assert|boolean|byte|case|char|default|double|extends|float|implements"
                    + "|instanceof|int|long|new|short|static|switch|synchronized|throws|void|yield");
    private static final Pattern KOTLIN =
            tokens(JVM_KEYWORDS + "|as|by|companion|const|constructor|fun|in|infix|init|inline|internal|is"
                    + "|lateinit|object|operator|override|sealed|suspend|val|when|(?:data|inner|value)(?= class)"
                    + "|open(?= (?:class|fun|va[lr])\\b)");
    private static final Pattern C = tokens(
            "bool|break|case|char|const|continue|default|do|double|else|enum|extern|float|for|goto|if|inline|int|long"
                    + "|return|short|signed|sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while");
    private static final List<String> KINDS = List.of("comment", "literal", "keyword");

    private final List<Html> done = new ArrayList<>();
    private final List<Object> line = new ArrayList<>();

    private Highlighter() {}

    private static Pattern tokens(String keywords) {
        return Pattern.compile(
                "(?<comment>//[^\\n]*+|/\\*.*?(?:\\*/|\\z))|`[^`\\n]*+`"
                        + "|(?<literal>\"\"\".*?(?:\"\"\"|\\z)|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\[^\\n][^'\\n]{0,4})'"
                        + "|\\b\\d(?:\\w|\\.(?![.\\p{L}]))*+|\\b(?:true|false|null)\\b)"
                        + "|(?<keyword>\\b(?:" + keywords + ")\\b)",
                Pattern.DOTALL);
    }

    private static Pattern patternFor(String file) {
        return file.endsWith(".kt") ? KOTLIN : file.matches(".*\\.(c|h|inc)") ? C : JAVA;
    }

    /** Takes consecutive lines, since a comment or a text block can span several. */
    static List<Html> highlight(List<String> lines, String file) {
        Highlighter highlighter = new Highlighter();
        String text = String.join("\n", lines);
        Matcher token = patternFor(file == null ? "" : file).matcher(text);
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
