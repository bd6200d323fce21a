package io.github.deeprl4fl.report;

import com.google.gson.annotations.SerializedName;
import java.util.function.UnaryOperator;

/**
 * Where the actual value of a failed assertion, or the null of an exception, first appeared.
 *
 * @param source the text of that line, or empty where the record lacks it
 * @param unsetField the field that the line read, if nothing had been written to it; otherwise null
 */
public record ValueOrigin(Kind kind, String file, int line, String source, boolean inTest, String unsetField) {
    public enum Kind {
        @SerializedName("value")
        VALUE,
        @SerializedName("null")
        NULL
    }

    /** Is followed by the place. */
    public String opening() {
        return (kind == Kind.NULL ? "The null" : "The wrong value") + " first appeared"
                + (inTest ? " in the test itself," : "") + " at ";
    }

    /** Follows the place, and may be empty. Each form of the report has its own way to mark code. */
    public String aboutField(UnaryOperator<String> asCode) {
        return unsetField == null ? "" : ", which read the field " + asCode.apply(unsetField) + " before it was set";
    }
}
