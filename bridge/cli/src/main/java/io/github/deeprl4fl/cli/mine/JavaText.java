package io.github.deeprl4fl.cli.mine;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts Java into lines of tokens, without comments, imports, annotations, access modifiers or {@code final}. It does
 * not parse, since a history has every release's syntax and some files that do not compile.
 */
final class JavaText {
    private static final Pattern TOKEN = Pattern.compile(String.join(
            "|",
            "//[^\n]*",
            "(?s:/\\*.*?\\*/)",
            "(?s:\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\")",
            "\"(?:[^\"\\\\\n]++|\\\\.)*+\"",
            "'(?:[^'\\\\\n]++|\\\\.)*+'",
            "@(?!interface\\b)[\\w$.]++",
            "[\\w$\\x80-\\xff]++",
            "\\S"));
    private static final Set<String> TYPE_WORDS = Set.of("class", "interface", "enum");

    private final List<CodeLine> lines = new ArrayList<>();

    /** For each open brace, whether what follows it is code. */
    private final Deque<Boolean> blocks = new ArrayDeque<>();

    private String previous = "";
    private boolean declaresType;
    private boolean overrides;
    private boolean exposed;

    private record Token(String text, int line) {}

    private JavaText() {}

    /** Every charset that Java is written in agrees with ASCII on the syntax, so the bytes need no decoding. */
    static List<CodeLine> linesOf(byte[] source) {
        String text = new String(source, StandardCharsets.ISO_8859_1)
                .replaceFirst("^\\xef\\xbb\\xbf", "")
                .replaceAll("\r\n?", "\n");
        JavaText reader = new JavaText();
        Deque<Token> tokens = tokensOf(text);
        while (!tokens.isEmpty()) {
            reader.readFrom(tokens);
        }
        return reader.lines;
    }

    private static Deque<Token> tokensOf(String text) {
        Deque<Token> tokens = new ArrayDeque<>();
        int line = 1;
        int counted = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            for (; counted < token.start(); counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            if (!text.startsWith("//", counted) && !text.startsWith("/*", counted)) {
                tokens.add(new Token(token.group(), line));
            }
        }
        return tokens;
    }

    private void readFrom(Deque<Token> tokens) {
        Token token = tokens.remove();
        String text = token.text();
        if (text.equals("import") || text.equals("package")) {
            while (!tokens.isEmpty() && !text.equals(";")) {
                text = tokens.remove().text();
            }
        } else if (text.startsWith("@") && text.length() > 1) {
            overrides |= text.equals("@Override");
            skipArguments(tokens);
        } else if (text.equals("public") || text.equals("protected")) {
            exposed = !inCode();
        } else if (!text.equals("private")
                && !text.equals("final")
                && !(text.equals("static") && startsMethod(tokens))) {
            keep(token);
            followBraces(text);
        }
    }

    /** On a field, {@code static} can be the very fault. */
    private static boolean startsMethod(Deque<Token> tokens) {
        return tokens.stream()
                .map(Token::text)
                .filter(Set.of("(", "=", ";", "{")::contains)
                .findFirst()
                .equals(Optional.of("("));
    }

    private static void skipArguments(Deque<Token> tokens) {
        int open = 0;
        while (!tokens.isEmpty() && (open > 0 || tokens.peek().text().equals("("))) {
            String text = tokens.remove().text();
            open += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
        }
    }

    private void keep(Token token) {
        if (lines.isEmpty() || lines.get(lines.size() - 1).number() != token.line()) {
            lines.add(new CodeLine(token.line(), new ArrayList<>(), blocks.size(), inCode(), exposed && !overrides));
        }
        overrides = false;
        exposed = false;
        lines.get(lines.size() - 1).tokens().add(token.text());
    }

    private void followBraces(String text) {
        switch (text) {
            case "{" -> {
                blocks.push(inCode() || !declaresType);
                declaresType = false;
            }
            case "}" -> blocks.poll();
            case ";" -> declaresType = false;
            // "record" is a keyword only where a name follows it.
            default ->
                declaresType |= TYPE_WORDS.contains(text) && !previous.equals(".")
                        || previous.equals("record") && Character.isUpperCase(text.charAt(0));
        }
        previous = text;
    }

    private boolean inCode() {
        return Boolean.TRUE.equals(blocks.peek());
    }
}
