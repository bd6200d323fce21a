package io.github.deeprl4fl.agent.flow;

/**
 * What the code that a decision governs may write. The driver puts it into a string, as three characters for each
 * target: a local variable, and the two halves of a key.
 */
public final class Skips {
    /** In place of a local variable: a static field, or one of an object that is not at hand. */
    public static final int ANY_OBJECT = Character.MAX_VALUE;

    /** In place of a field's key: the variable itself. */
    public static final int VARIABLE = 0;

    /** In place of a field's key: what the array, the collection or the library's object in the variable holds. */
    public static final int CONTENTS = 1;

    private Skips() {}

    public static void append(StringBuilder targets, int variable, int key) {
        targets.append((char) variable).append((char) (key >>> Character.SIZE)).append((char) key);
    }

    /** Has each target that was not written since depend on the decision. */
    static void apply(String targets, int decision, Frame frame, Graph graph, Heap heap) {
        for (int at = 0; at < targets.length(); at += 3) {
            int variable = targets.charAt(at);
            int key = targets.charAt(at + 1) << Character.SIZE | targets.charAt(at + 2);
            if (key == VARIABLE) {
                int slot = Frame.slotOf(variable);
                frame.slots[slot] = graph.skip(frame.slots[slot], decision);
            } else if (variable == ANY_OBJECT) {
                heap.skipField(null, key, decision);
            } else if (frame.held(variable) != null && key == CONTENTS) {
                heap.skipChange(frame.held(variable), decision);
            } else if (frame.held(variable) != null) {
                heap.skipField(frame.held(variable), key, decision);
            }
        }
    }
}
