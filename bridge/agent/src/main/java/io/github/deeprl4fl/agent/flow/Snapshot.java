package io.github.deeprl4fl.agent.flow;

import java.util.Collections;
import java.util.List;

/** A value as it was at one moment. It stays in parts, so that the driver can mask each by its name. */
public final class Snapshot {
    public enum Form {
        /** A number, a boolean, null, a constant of an enum, a date. */
        PLAIN,
        CHARACTER,
        STRING,
        /** The text is the class, as in all that follow. Nothing more is known. */
        TYPE,
        ELEMENTS,
        /** The parts are keys and values in turn. */
        ENTRIES,
        /** The parts are names and values in turn. */
        FIELDS
    }

    public final Form form;
    public final String text;

    /** How many characters, elements, entries or fields it has, shown or not. */
    public final int size;

    public final List<Snapshot> parts;

    public Snapshot(Form form, String text, int size, List<Snapshot> parts) {
        this.form = form;
        this.text = text;
        this.size = size;
        this.parts = parts;
    }

    Snapshot(Form form, String text) {
        this(form, text, text.length(), Collections.<Snapshot>emptyList());
    }
}
