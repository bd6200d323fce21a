package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.record.Edit;
import io.github.deeprl4fl.record.Edit.Target;

/** Puts an edit into words, as the author of the source would, with code between backticks. */
final class Wording {
    private static final int LONGEST_QUOTE = 60;

    private Wording() {}

    static String of(Edit edit, Mutator mutator) {
        if (edit.equals(mutator.edit()) || edit.equals(Edit.of(edit.kind()))) {
            return mutator.change();
        }
        return switch (edit.kind()) {
            case CHANGE_BOUNDARY -> changed(edit) + (edit.code() == null ? "" : " in " + condition(edit));
            case NEGATE_CONDITION -> "condition " + condition(edit) + " negated";
            case FORCE_CONDITION -> "condition " + condition(edit) + " forced to " + edit.to();
            case CHANGE_OPERATOR -> edit.target() == null ? changed(edit) : operation(edit.from());
            case CHANGE_CONSTANT -> edit.target() == null ? changed(edit) : constant(edit);
            case REVERSE_INCREMENT -> step(edit) + " reversed";
            case REMOVE_INCREMENT -> step(edit) + " removed";
            case REMOVE_CALL -> call(edit) + " removed";
            case REPLACE_CALL -> call(edit) + replaced(edit);
            case USE_ARGUMENT ->
                call(edit) + " replaced with its argument" + (edit.argument() == null ? "" : " " + edit.argument());
            case REPLACE_NEW -> creation(edit) + replaced(edit);
            case REMOVE_ASSIGNMENT ->
                (edit.target() == null ? assignment(edit) : "capture of an enclosing value") + " removed";
            case REMOVE_CASE -> "a `case` that leads to line " + edit.caseLine() + " removed";
            case REPLACE_RETURN -> "return value" + replaced(edit);
            case FLIP_FIRST -> "condition " + condition(edit) + " negated only the first time that it ran in each test";
            case FLIP_LAST -> "condition " + condition(edit) + " negated only the last time that it ran in each test";
            case ADD_CHECK -> "check " + quoted("if (" + edit.code() + ") " + edit.to()) + " added";
            case RETURN_EARLY -> quoted(edit.to()) + " added before the line";
            case CHANGE_VARIABLE -> quoted(edit.to()) + " read in place of " + quoted(edit.from());
            case CHANGE_METHOD -> quoted(edit.to() + "()") + " called in place of " + quoted(edit.from() + "()");
            case REMOVE_MINUS, SWAP_CASES, OTHER -> mutator.change();
        };
    }

    private static String changed(Edit edit) {
        return quoted(edit.from()) + " changed to " + quoted(edit.to());
    }

    private static String replaced(Edit edit) {
        return " replaced with " + quoted(edit.to());
    }

    private static String condition(Edit edit) {
        String code = edit.code();
        if (code.codePointCount(0, code.length()) <= LONGEST_QUOTE) {
            return quoted(code);
        }
        int half = LONGEST_QUOTE / 2 - 2;
        return quoted(code.substring(0, code.offsetByCodePoints(0, half)) + "..."
                + code.substring(code.offsetByCodePoints(code.length(), -half)));
    }

    private static String operation(String operator) {
        return switch (operator) {
            case "+" -> "addition changed to subtraction";
            case "-" -> "subtraction changed to addition";
            case "*" -> "multiplication changed to division";
            case "/" -> "division changed to multiplication";
            case "%" -> "remainder changed to multiplication";
            case "<<" -> "left shift changed to right shift";
            case ">>", ">>>" -> "right shift changed to left shift";
            case "&" -> "bitwise and changed to or";
            case "|" -> "bitwise or changed to and";
            default -> "a bitwise operation changed";
        };
    }

    private static String constant(Edit edit) {
        return edit.target() == Target.NUMBER_OR_BOOLEAN
                ? "a value of " + orBoolean(edit.from()) + " changed to " + orBoolean(edit.to())
                : "a constant of value " + edit.from() + " changed to " + edit.to();
    }

    private static String orBoolean(String digit) {
        return digit + " or " + Constants.asBoolean(digit);
    }

    private static String step(Edit edit) {
        String step = edit.target() == Target.DECREMENT ? "decrement" : "increment";
        return edit.code() == null ? step : step + " of " + quoted(edit.code());
    }

    private static String call(Edit edit) {
        if (edit.target() == null) {
            return "call to " + quoted(edit.code() + "()");
        }
        return switch (edit.target()) {
            case PRIVATE_MEMBER -> "use of a private member";
            case PROPERTY_READ -> "read of " + quoted(edit.code());
            case PROPERTY_WRITE -> assignment(edit);
            default -> "implicit call to " + quoted(edit.code() + "()");
        };
    }

    private static String creation(Edit edit) {
        if (edit.target() == Target.ANONYMOUS_CLASS) {
            return "new object of an anonymous class";
        }
        return (edit.target() == null ? "" : "implicit ") + quoted("new " + edit.code() + "()");
    }

    private static String assignment(Edit edit) {
        return "assignment to " + quoted(edit.code());
    }

    private static String quoted(String code) {
        return "`" + code + "`";
    }
}
