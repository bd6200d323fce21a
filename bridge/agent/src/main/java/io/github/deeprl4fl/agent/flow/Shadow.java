package io.github.deeprl4fl.agent.flow;

/** The nodes that stand for what one object holds. A collection shares its own with its views and iterators. */
final class Shadow {
    /** By a field's key. */
    IntMap fields;

    /** Of an array, by index. */
    int[] cells;

    /** Of a collection, by the identity of each; of a map, also by that together with its key. */
    IntMap elements;

    /** Whether it has elements that were not stored one by one, which may be the same objects as those that were. */
    boolean hasOtherElements;

    /** Which keys a collection has, and how many elements in which order. Of an array, what a library wrote into it. */
    int shape;

    /** All that was ever put into it. */
    int contents;

    /** The decisions that could have had it changed. */
    int skipped;

    /** Of a builder, and of a string that came from one. */
    Text text;

    /** Of an assertion's object, the string that it is about. */
    String subject;

    /** Of a method reference, the shadow that calling it changes. */
    Shadow changes;

    /** The last count of bytes that has it. */
    int counted;

    /** Of an exception. */
    Failure failure;

    /** A library has changed it in some way. The node depends on what it held before. */
    void overwrite(int node) {
        shape = node;
        contents = node;
        elements = null;
        hasOtherElements = true;
    }

    Shadow copy() {
        Shadow copy = new Shadow();
        copy.fields = fields == null ? null : fields.copy();
        copy.cells = cells == null ? null : cells.clone();
        copy.elements = elements == null ? null : elements.copy();
        copy.hasOtherElements = hasOtherElements;
        copy.shape = shape;
        copy.contents = contents;
        copy.skipped = skipped;
        return copy;
    }

    long bytes() {
        return 120
                + (text == null ? 0 : (long) Text.BYTES * text.pieces())
                + (cells == null ? 0 : 4L * cells.length)
                + (fields == null ? 0 : 4L * fields.pairs().length + 40)
                + (elements == null ? 0 : 4L * elements.pairs().length + 40);
    }
}
