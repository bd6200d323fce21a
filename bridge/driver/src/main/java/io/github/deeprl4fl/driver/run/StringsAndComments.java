package io.github.deeprl4fl.driver.run;

import java.util.function.UnaryOperator;

/** Rewrites Java, Kotlin or C so that the quotes and the marks of comments stay where they are. */
final class StringsAndComments {
    private enum Kind {
        TEXT_BLOCK("\"\"\"", "\"\"\""),
        STRING("\"", "\""),
        CHARACTER("'", "'"),
        BLOCK_COMMENT("/*", "*/"),
        LINE_COMMENT("//", "\n"),
        /** Kotlin's tests often have such names, with apostrophes in them. */
        QUOTED_NAME("`", "`");

        final String opening;
        final String closing;

        Kind(String opening, String closing) {
            this.opening = opening;
            this.closing = closing;
        }

        int end(String source, int from) {
            boolean escapes = this == STRING || this == CHARACTER;
            boolean oneLine = this != TEXT_BLOCK && this != BLOCK_COMMENT;
            int at = from;
            while (at < source.length() && !source.startsWith(closing, at) && !(oneLine && source.charAt(at) == '\n')) {
                at += escapes && source.charAt(at) == '\\' ? 2 : 1;
            }
            return Math.min(at, source.length());
        }
    }

    private static final Kind[] KINDS = Kind.values();

    private StringsAndComments() {}

    static String rewrite(String source, UnaryOperator<String> text, UnaryOperator<String> code) {
        StringBuilder rewritten = new StringBuilder(source.length());
        int done = 0;
        int at = 0;
        while (at < source.length()) {
            Kind kind = openedAt(source, at);
            if (kind == null) {
                at++;
                continue;
            }
            int from = at + kind.opening.length();
            int to = kind.end(source, from);
            if (kind != Kind.QUOTED_NAME) {
                String inside = source.substring(from, to);
                rewritten.append(code.apply(source.substring(done, from)));
                rewritten.append(keptInside(kind, inside, text.apply(inside)));
                done = to;
            }
            at = source.startsWith(kind.closing, to) ? to + kind.closing.length() : to;
        }
        return rewritten.append(code.apply(source.substring(done))).toString();
    }

    private static Kind openedAt(String source, int at) {
        for (Kind kind : KINDS) {
            if (source.startsWith(kind.opening, at)) {
                return kind;
            }
        }
        return null;
    }

    /** Stars beside a slash would end a comment or start one, and half of an escape would swallow a quote. */
    private static String keptInside(Kind kind, String before, String after) {
        if (after.equals(before)) {
            return after;
        }
        return switch (kind) {
            case BLOCK_COMMENT -> after.replace("*/", "* /").replace("/*", "/ *");
            case STRING -> withWholeEscapes(after);
            default -> after;
        };
    }

    private static String withWholeEscapes(String string) {
        StringBuilder whole = new StringBuilder(string.length());
        for (int at = 0; at < string.length(); at++) {
            char next = string.charAt(at);
            if (next != '\\') {
                whole.append(next == '"' ? "\\\"" : String.valueOf(next));
            } else if (at + 1 < string.length() && string.charAt(at + 1) != '*') {
                whole.append(next).append(string.charAt(++at));
            }
        }
        return whole.toString();
    }
}
