package io.github.deeprl4fl.record;

import com.google.gson.annotations.SerializedName;
import java.util.function.UnaryOperator;

/**
 * What a mutant changes, in the source's terms. A field is null where the kind has no use for it, or it is unknown;
 * {@code docs/record-format.md} says which fields each kind has.
 *
 * @param kind null for a kind that a later release adds
 * @param code a condition, or the name of a method, a class, a field or a variable
 * @param argument counted from 1, if the method takes several
 */
public record Edit(Kind kind, Target target, String code, String from, String to, Integer argument, Integer caseLine) {

    public enum Kind {
        @SerializedName("change-boundary")
        CHANGE_BOUNDARY,
        @SerializedName("negate-condition")
        NEGATE_CONDITION,
        @SerializedName("force-condition")
        FORCE_CONDITION,
        @SerializedName("change-operator")
        CHANGE_OPERATOR,
        @SerializedName("change-constant")
        CHANGE_CONSTANT,
        @SerializedName("remove-minus")
        REMOVE_MINUS,
        @SerializedName("reverse-increment")
        REVERSE_INCREMENT,
        @SerializedName("remove-increment")
        REMOVE_INCREMENT,
        @SerializedName("remove-call")
        REMOVE_CALL,
        @SerializedName("replace-call")
        REPLACE_CALL,
        @SerializedName("use-argument")
        USE_ARGUMENT,
        @SerializedName("replace-new")
        REPLACE_NEW,
        @SerializedName("remove-assignment")
        REMOVE_ASSIGNMENT,
        @SerializedName("swap-cases")
        SWAP_CASES,
        @SerializedName("remove-case")
        REMOVE_CASE,
        @SerializedName("replace-return")
        REPLACE_RETURN,
        @SerializedName("flip-first")
        FLIP_FIRST,
        @SerializedName("flip-last")
        FLIP_LAST,
        @SerializedName("add-check")
        ADD_CHECK,
        @SerializedName("return-early")
        RETURN_EARLY,
        @SerializedName("change-variable")
        CHANGE_VARIABLE,
        @SerializedName("change-method")
        CHANGE_METHOD,
        @SerializedName("other")
        OTHER
    }

    /** What is changed, where that is not simply what the kind says. */
    public enum Target {
        @SerializedName("implicit")
        IMPLICIT,
        @SerializedName("number-or-boolean")
        NUMBER_OR_BOOLEAN,
        @SerializedName("increment")
        INCREMENT,
        @SerializedName("decrement")
        DECREMENT,
        @SerializedName("private-member")
        PRIVATE_MEMBER,
        @SerializedName("property-read")
        PROPERTY_READ,
        @SerializedName("property-write")
        PROPERTY_WRITE,
        @SerializedName("anonymous-class")
        ANONYMOUS_CLASS,
        @SerializedName("captured-value")
        CAPTURED_VALUE
    }

    public static Edit of(Kind kind) {
        return new Edit(kind, null, null, null, null, null, null);
    }

    public Edit withTarget(Target newTarget) {
        return new Edit(kind, newTarget, code, from, to, argument, caseLine);
    }

    public Edit withCode(String newCode) {
        return new Edit(kind, target, newCode, from, to, argument, caseLine);
    }

    public Edit withValues(String newFrom, String newTo) {
        return new Edit(kind, target, code, newFrom, newTo, argument, caseLine);
    }

    public Edit withArgument(Integer newArgument) {
        return new Edit(kind, target, code, from, to, newArgument, caseLine);
    }

    public Edit withCaseLine(Integer newCaseLine) {
        return new Edit(kind, target, code, from, to, argument, newCaseLine);
    }

    /** If either value is a secret, only the kind is left: a constant's new value would give the old one away. */
    public Edit masked(UnaryOperator<String> mask) {
        if (isAltered(from, mask) || isAltered(to, mask)) {
            return of(kind);
        }
        return code == null ? this : withCode(mask.apply(code));
    }

    private static boolean isAltered(String text, UnaryOperator<String> mask) {
        return text != null && !mask.apply(text).equals(text);
    }
}
