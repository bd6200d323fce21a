package io.github.deeprl4fl.agent.flow;

import static io.github.deeprl4fl.agent.flow.Graph.NONE;

/** Follows the pieces of a text from a builder to the string that an assertion compares. */
final class Texts {
    private final Shadows shadows;

    Texts(Shadows shadows) {
        this.shadows = shadows;
    }

    /** After a library's call that may have changed the object. */
    void changed(Frame frame, Object object, Shadow shadow, int node) {
        int length = Text.lengthOf(object);
        if (length >= 0) {
            boolean appends = object != frame.argument(0) || Calls.has(frame.call, Calls.APPENDS);
            shadow.text = appends ? Text.appended(shadow.text, length, node, of(frame.argument(1))) : Text.UNKNOWN;
            shadows.spend(Text.BYTES);
        }
    }

    /** After any call of a library. */
    void returned(Frame frame, Object result, int node) {
        Object given = frame.argument(0);
        if (Calls.has(frame.call, Calls.CONSTRUCTS) && Text.lengthOf(result) > 0) {
            shadows.of(result).text = Text.appended(null, Text.lengthOf(result), node, of(given));
        } else if (Calls.has(frame.call, Calls.KEEPS_TEXT) && result instanceof String && result != given) {
            Text text = of(given);
            String string = (String) result;
            if (text != null && given instanceof String) {
                shadows.of(result).text = text.trimmed(((String) given).indexOf(string), string.length());
            } else if (text != null && text.hasLength(string.length())) {
                shadows.of(result).text = text;
            }
        }
    }

    /** Null unless its pieces are known. */
    private Text of(Object text) {
        Shadow shadow = text instanceof String || Text.lengthOf(text) >= 0 ? shadows.find(text) : null;
        return shadow == null || shadow.text == Text.UNKNOWN ? null : shadow.text;
    }

    /** For an object that stands for the string from now on, as AssertJ's do. */
    void wrapped(Object wrapper, Object given) {
        if (wrapper != null && wrapper != given && given instanceof String && of(given) != null) {
            shadows.of(wrapper).subject = (String) given;
        }
    }

    /** For an assertion that has compared two strings, the node that appended the first wrong character; or none. */
    int firstDifference(Frame frame, int position) {
        Shadow wrapper = Calls.has(frame.call, Calls.HAS_RECEIVER) ? shadows.find(frame.argument(0)) : null;
        Object actual = wrapper == null ? frame.argument(position) : wrapper.subject;
        Object expected = frame.argument(position == 0 ? 1 : position - 1);
        Text text = actual instanceof String && expected instanceof String ? of(actual) : null;
        return text == null ? NONE : text.firstDifference((String) actual, (String) expected);
    }
}
