package io.github.deeprl4fl.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the description of a mutant into an edit of its source line. A mutant is made in bytecode, so an edit is given
 * only where what it names stands exactly once in the statement.
 */
final class Diffs {
    private static final int MOST_LINES_AROUND = 6;
    private static final int LONGEST_LINE = 400;
    private static final Pattern TOKEN = Pattern.compile(
            "//.*+|/\\*.*?(?:\\*/|$)|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|\\d[\\w.]*+|[\\w$]++"
                    + "|->|::|\\+\\+|--|&&|\\|\\||(?:>>>|>>|<<|[-+*/%&|^<>=!])=?|\\S");
    private static final Pattern CHANGED = Pattern.compile("`([^`]+)` changed to `([^`]+)`(?: in `([^`]+)`)?");
    private static final Pattern CONDITION = Pattern.compile("condition `([^`]+)` (?:negated|forced to (true|false))");
    private static final Pattern CALL = Pattern.compile(
            "(?:call to `|`new )([\\w$]+)\\(\\)` (?:removed|replaced with (?:`([^`]+)`|(its argument)))");
    private static final Pattern RETURNED = Pattern.compile("return value replaced with `([^`]+)`");
    private static final Pattern ASSIGNMENT = Pattern.compile("assignment to `([\\w$]+)` removed");

    private record Token(String text, int line, int start, int end) {}

    private final List<String> text;
    private final List<Token> tokens = new ArrayList<>();

    private Diffs(List<String> text, int line) {
        this.text = text;
        int first = line;
        while (first > Math.max(1, line - MOST_LINES_AROUND) && !endsStatement(first - 1)) {
            first--;
        }
        int last = line;
        while (last < Math.min(text.size(), line + MOST_LINES_AROUND) && !endsStatement(last)) {
            last++;
        }
        for (int number = first; number <= last; number++) {
            tokens.addAll(tokens(textOf(number), number));
        }
    }

    /** Null without the source. */
    static Report.Diff of(List<String> text, int line, String change) {
        if (line > text.size()) {
            return null;
        }
        Diffs diffs = new Diffs(text, line);
        return diffs.edit(change)
                .orElseGet(() -> new Report.Diff(line, diffs.textOf(line).strip(), null));
    }

    private String textOf(int line) {
        return Words.clip(text.get(line - 1), LONGEST_LINE);
    }

    private static List<Token> tokens(String code, int line) {
        return TOKEN.matcher(code)
                .results()
                .filter(match ->
                        !match.group().startsWith("//") && !match.group().startsWith("/*"))
                .map(match -> new Token(match.group(), line, match.start(), match.end()))
                .toList();
    }

    private static List<String> words(String code) {
        return tokens(code, 0).stream().map(Token::text).toList();
    }

    private boolean endsStatement(int line) {
        List<String> words = words(textOf(line));
        return textOf(line).strip().endsWith("*/")
                || !words.isEmpty() && List.of(";", "{", "}").contains(words.get(words.size() - 1));
    }

    private Optional<Report.Diff> edit(String change) {
        return match(CHANGED, change)
                .flatMap(this::changed)
                .or(() -> match(CONDITION, change)
                        .flatMap(found ->
                                replace(found.group(1), old -> found.group(2) == null ? negated(old) : found.group(2))))
                .or(() -> match(CALL, change).flatMap(this::call))
                .or(() -> match(RETURNED, change).flatMap(found -> returned(found.group(1))))
                .or(() -> match(ASSIGNMENT, change).flatMap(found -> assignment(found.group(1))));
    }

    private static String negated(String condition) {
        return condition.matches("[\\w.]+(\\([^()]*\\))?") ? "!" + condition : "!(" + condition + ")";
    }

    private static Optional<MatchResult> match(Pattern pattern, String change) {
        Matcher matcher = pattern.matcher(change);
        return matcher.matches() ? Optional.of(matcher) : Optional.empty();
    }

    private Optional<Report.Diff> changed(MatchResult found) {
        if (found.group(3) == null) {
            return replace(found.group(1), old -> found.group(2));
        }
        List<String> around = words(found.group(3));
        int offset = around.indexOf(found.group(1));
        return only(around)
                .filter(at -> offset >= 0 && offset == around.lastIndexOf(found.group(1)))
                .flatMap(at -> replace(at + offset, at + offset, old -> found.group(2)));
    }

    private Optional<Report.Diff> call(MatchResult found) {
        return only(List.of(found.group(1), "(")).flatMap(name -> {
            int last = partner(name + 1, 1);
            int first = startOfReceiver(name);
            if (last < 0 || first < 0) {
                return Optional.empty();
            }
            Optional<Report.Diff> removed = remove(first, last + 1);
            if (removed.isPresent() || found.group(2) == null && found.group(3) == null) {
                return removed;
            }
            if (found.group(3) != null) {
                return code(name + 2, last - 1).flatMap(argument -> replace(first, last, old -> argument));
            }
            return replace(first, last, old -> found.group(2));
        });
    }

    private Optional<Report.Diff> returned(String value) {
        // The value may be a lambda's.
        return only(List.of("return"))
                .filter(at -> tokens.stream().noneMatch(token -> token.text().equals("->")))
                .flatMap(at -> only(List.of(";")).flatMap(end -> replace(at + 1, end - 1, old -> value)));
    }

    private Optional<Report.Diff> assignment(String field) {
        return only(List.of(field, "="))
                .filter(at -> at == 0 || at == 2 && at(1).equals("."))
                .flatMap(at -> only(List.of(";")))
                .flatMap(end -> remove(0, end));
    }

    /** Walks back over {@code new a.b(c)[d].}; negative if the brackets do not pair up. */
    private int startOfReceiver(int name) {
        int first = name;
        while (at(first - 1).equals(".")) {
            first -= 2;
            while (at(first).equals(")") || at(first).equals("]")) {
                first = partner(first, -1);
                if (!at(first - 1).matches("[\\w$]+|[)\\]]")
                        || at(first - 1).matches("return|throw|else|yield|assert")) {
                    return at(first - 1).equals(">") ? -1 : first;
                }
                first--;
            }
        }
        boolean typeArguments = at(first - 1).equals(">") && at(first - 2).matches("[A-Z]\\w*|[?\\]]")
                || at(first - 1).equals(">>");
        return typeArguments ? -1 : at(first - 1).equals("new") ? first - 1 : first;
    }

    private int partner(int bracket, int step) {
        int depth = 0;
        for (int index = bracket; !at(index).isEmpty(); index += step) {
            depth += at(index).matches("[(\\[]") ? 1 : at(index).matches("[)\\]]") ? -1 : 0;
            if (depth == 0) {
                return index;
            }
        }
        return -1;
    }

    private String at(int index) {
        return index < 0 || index >= tokens.size() ? "" : tokens.get(index).text();
    }

    private Optional<Integer> only(List<String> sought) {
        List<String> all = tokens.stream().map(Token::text).toList();
        int first = Collections.indexOfSubList(all, sought);
        return first >= 0 && first == Collections.lastIndexOfSubList(all, sought)
                ? Optional.of(first)
                : Optional.empty();
    }

    private Optional<Report.Diff> remove(int first, int semicolon) {
        boolean whole = at(semicolon).equals(";") && at(first - 1).matches("|[;{}]");
        return whole ? replace(first, semicolon, old -> "") : Optional.empty();
    }

    private Optional<Report.Diff> replace(String code, UnaryOperator<String> edit) {
        return only(words(code))
                .flatMap(first -> replace(first, first + words(code).size() - 1, edit));
    }

    private Optional<Report.Diff> replace(int first, int last, UnaryOperator<String> edit) {
        return code(first, last).map(old -> {
            int line = tokens.get(first).line();
            String before = textOf(line);
            String after = before.substring(0, tokens.get(first).start())
                    + edit.apply(old)
                    + before.substring(tokens.get(last).end());
            return new Report.Diff(line, before.strip(), after.strip());
        });
    }

    /** Empty unless the tokens are on one line. */
    private Optional<String> code(int first, int last) {
        if (first > last
                || at(first).isEmpty()
                || at(last).isEmpty()
                || tokens.get(first).line() != tokens.get(last).line()) {
            return Optional.empty();
        }
        return Optional.of(textOf(tokens.get(first).line())
                .substring(tokens.get(first).start(), tokens.get(last).end()));
    }
}
