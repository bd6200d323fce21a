package io.github.deeprl4fl.driver.pit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of a Java or Kotlin file, without its comments. Enough to quote a statement, and no parser. */
final class SourceText {
    private static final Pattern TOKEN = Pattern.compile(
            String.join(
                    "|",
                    "//[^\\n]*+",
                    "/\\*.*?\\*/",
                    "\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"",
                    "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"",
                    "'(?:[^'\\\\\\n]++|\\\\.)*+'",
                    "\\.?\\d(?:[eEpP][+-]|[\\w.])*+",
                    "\\p{javaJavaIdentifierPart}++",
                    "->|::|\\+\\+|--|&&|\\|\\||(?:>>>|>>|<<|[-+*/%&|^<>=!])=?",
                    "\\S"),
            Pattern.DOTALL);
    private static final Set<String> STATEMENT_ENDS = Set.of(";", "{", "}");

    /** @param spaced whether white space or a comment comes before it */
    record Token(String text, int line, boolean spaced) {}

    /** Whole lines that hold one or more whole statements or block headers. Empty if the source is unknown. */
    record Statement(List<Token> tokens) {
        boolean spans(int line) {
            return !tokens.isEmpty()
                    && line >= tokens.get(0).line()
                    && line <= tokens.get(tokens.size() - 1).line();
        }

        boolean has(String text) {
            return count(text) > 0;
        }

        long count(String text) {
            return tokens.stream().filter(token -> token.text().equals(text)).count();
        }

        /** The token's text, or nothing beyond either end. */
        String at(int index) {
            return index < 0 || index >= tokens.size() ? "" : tokens.get(index).text();
        }

        String quote(int from, int to) {
            StringBuilder text = new StringBuilder();
            for (Token token : tokens.subList(from, to)) {
                text.append(token.spaced() && !text.isEmpty() ? " " : "").append(token.text());
            }
            return text.toString();
        }
    }

    private final List<Token> tokens = new ArrayList<>();

    SourceText(List<String> lines) {
        String text = String.join("\n", lines);
        int line = 1;
        int counted = 0;
        int previousEnd = 0;
        for (Matcher match = TOKEN.matcher(text); match.find(); ) {
            for (; counted < match.start(); counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            String token = match.group();
            if (!token.startsWith("//") && !token.startsWith("/*")) {
                tokens.add(new Token(token, line, match.start() > previousEnd));
                previousEnd = match.end();
            }
        }
    }

    /** The compiler credits the parts of a wrapped statement to any of its lines, so they are read together. */
    Statement statementAt(int line) {
        int from = 0;
        while (from < tokens.size() && tokens.get(from).line() < line) {
            from++;
        }
        if (from == tokens.size() || tokens.get(from).line() != line) {
            return new Statement(List.of());
        }
        int to = from + 1;
        while (from > 0 && !breaksBefore(from)) {
            from--;
        }
        while (to < tokens.size() && !breaksBefore(to)) {
            to++;
        }
        return new Statement(tokens.subList(from, to));
    }

    /** Nothing marks the end of a Kotlin statement, so a line stands alone. It is unknown if Java would misread it. */
    Statement kotlinLine(int line) {
        Statement alone = new Statement(
                tokens.stream().filter(token -> token.line() == line).toList());
        boolean foreign = alone.quote(0, alone.tokens().size()).matches("(?s).*([=!]==|\\?[.:]|!!|!i[ns]\\b|\\.\\.).*");
        return foreign ? new Statement(List.of()) : alone;
    }

    private boolean breaksBefore(int index) {
        Token previous = tokens.get(index - 1);
        return previous.line() < tokens.get(index).line() && STATEMENT_ENDS.contains(previous.text());
    }
}
