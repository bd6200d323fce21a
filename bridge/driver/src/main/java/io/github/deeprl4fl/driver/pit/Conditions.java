package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.pit.SourceText.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the conditions of a statement that each compile to one jump: comparisons, and booleans that are tested. */
final class Conditions {
    /** A comparison with its operator, or a tested boolean with an empty one; {@code to} is exclusive. */
    record Condition(String operator, int from, int to) {}

    private static final Set<String> ORDERINGS = Set.of("<", "<=", ">", ">=");
    private static final Set<String> EQUALITIES = Set.of("==", "!=");
    private static final Set<String> BITWISE = Set.of("&", "|", "^");
    private static final Set<String> LOGICAL = Set.of("&&", "||", "?");
    private static final Set<String> OPENING = Set.of("(", "[");
    private static final Set<String> CLOSING = Set.of(")", "]");
    private static final Pattern ENDS_OPERAND = Pattern.compile(
            "|[,;:{}?]|->|&&|\\|\\||(?:>>>|>>|<<|[-+*/%&|^])?=|return|throw|yield|assert|else|do|case|when");
    private static final Pattern STARTS_TYPE_ARGUMENT =
            Pattern.compile("[?>@]|\\p{Lu}.*|java|byte|short|char|int|long|float|double|boolean");
    private static final Pattern IN_TYPE_ARGUMENT = Pattern.compile("[?,.&@\\[\\]]|\\p{javaJavaIdentifierStart}.*");

    private final Statement statement;
    private final Set<Integer> typeArguments = new HashSet<>();
    private final Set<Condition> found = new LinkedHashSet<>();

    private Conditions(Statement statement) {
        this.statement = statement;
    }

    /** In the order in which they are evaluated: each one after everything inside it. */
    static List<Condition> in(Statement statement) {
        Conditions conditions = new Conditions(statement);
        for (int i = 0; i < statement.tokens().size(); i++) {
            conditions.markTypeArguments(i);
        }
        for (int i = 0; i < statement.tokens().size(); i++) {
            conditions.visit(i);
        }
        List<Condition> ordered = new ArrayList<>(conditions.found);
        ordered.sort(Comparator.comparingInt(Condition::to).thenComparingInt(condition -> -condition.from()));
        return ordered;
    }

    private void markTypeArguments(int start) {
        if (!at(start).equals("<")
                || !STARTS_TYPE_ARGUMENT.matcher(at(start + 1)).matches()) {
            return;
        }
        int depth = 0;
        int end = start;
        do {
            String token = at(end++);
            if (token.equals("<")) {
                depth++;
            } else if (token.matches(">+")) {
                depth -= token.length();
            } else if (!IN_TYPE_ARGUMENT.matcher(token).matches()) {
                return;
            }
        } while (depth > 0);
        for (int i = start; i < end; i++) {
            typeArguments.add(i);
        }
    }

    private void visit(int i) {
        String token = at(i);
        if (ORDERINGS.contains(token) || EQUALITIES.contains(token)) {
            Set<String> looser = new HashSet<>(BITWISE);
            looser.addAll(EQUALITIES);
            found.add(new Condition(token, edge(i, -1, looser) + 1, edge(i, 1, looser)));
        }
        if (LOGICAL.contains(token)) {
            tested(edge(i, -1, Set.of()) + 1, i);
        }
        boolean header = token.equals("(") && Set.of("if", "while").contains(at(i - 1));
        if (header) {
            tested(i + 1, partner(i, 1));
        } else if (token.equals("&&") || token.equals("||")) {
            tested(i + 1, edge(i, 1, Set.of()));
        } else if (token.equals("!")) {
            Set<String> looser = new HashSet<>(BITWISE);
            looser.addAll(EQUALITIES);
            tested(i + 1, edge(i, 1, looser));
        } else if (token.equals("(") && at(i - 1).equals("for")) {
            int first = next(i + 1, ";");
            tested(first + 1, next(first + 1, ";"));
        }
    }

    /** Notes a boolean that decides a branch, unless its own parts make the jumps. */
    private void tested(int from, int to) {
        if (from >= to || to > statement.tokens().size() || at(from).equals("true") && to == from + 1) {
            return;
        }
        boolean bitwise = false;
        boolean compares = false;
        for (int i = from; i < to; i = OPENING.contains(at(i)) ? partner(i, 1) + 1 : i + 1) {
            if (LOGICAL.contains(at(i))) {
                return;
            }
            bitwise |= BITWISE.contains(at(i));
            compares |= ORDERINGS.contains(at(i)) || EQUALITIES.contains(at(i));
        }
        if (bitwise) {
            found.add(new Condition("", from, to));
        } else if (at(from).equals("(") && partner(from, 1) == to - 1) {
            tested(from + 1, to - 1);
        } else if (!compares && !at(from).equals("!")) {
            found.add(new Condition("", from, to));
        }
    }

    /** The first token in a direction that is no longer part of the operand beside an operator. */
    private int edge(int operator, int step, Set<String> alsoEnding) {
        Set<String> entering = step > 0 ? OPENING : CLOSING;
        Set<String> leaving = step > 0 ? CLOSING : OPENING;
        int i = operator + step;
        while (!ENDS_OPERAND.matcher(at(i)).matches() && !leaving.contains(at(i)) && !alsoEnding.contains(at(i))) {
            int far = entering.contains(at(i)) ? partner(i, step) : i;
            if (step < 0 && far != i && Set.of("if", "while", "for").contains(at(far - 1))) {
                break;
            }
            i = far + step;
        }
        return Math.max(-1, Math.min(i, statement.tokens().size()));
    }

    private int partner(int bracket, int step) {
        int depth = 0;
        int i = bracket;
        for (; !at(i).isEmpty(); i += step) {
            depth += OPENING.contains(at(i)) ? 1 : CLOSING.contains(at(i)) ? -1 : 0;
            if (depth == 0) {
                break;
            }
        }
        return i;
    }

    private int next(int from, String token) {
        int i = from;
        while (!at(i).equals(token)) {
            if (at(i).isEmpty() || CLOSING.contains(at(i))) {
                return statement.tokens().size();
            }
            i = OPENING.contains(at(i)) ? partner(i, 1) + 1 : i + 1;
        }
        return i;
    }

    /** Type arguments read as plain words, so that their brackets and wildcards are not taken for operators. */
    private String at(int index) {
        return typeArguments.contains(index) ? "T" : statement.at(index);
    }
}
