package io.github.deeprl4fl.agent.flow;

/** What the driver knows of a call, laid out in a string constant. Positions count the receiver, if there is one. */
public final class Calls {
    /** What a library's method does, if it turns out that no method of the project answers the call. */
    public enum Effect {
        /** Its result depends on all that it is given. */
        COMPUTES,
        /** As a getter: the result may be a value that was put into the receiver earlier. */
        GETS,
        /** It returns its first argument, or what stands for that: a box, an {@code Optional}, an assertion's subject. */
        PASSES_ON,
        /** Its result is a view of the first object that it is given. */
        WRAPS,
        /** It puts its last argument into a collection. */
        STORES,
        /** It returns an element, found by its position. */
        FETCHES,
        /** It returns the value of a key. */
        LOOKS_UP,
        /** It returns an element, and takes that out. */
        REMOVES,
        /** It depends on which keys a collection has, or how many elements. */
        COUNTS,
        CLEARS,
        CLONES,
        READS_FIELD,
        WRITES_FIELD,
        /** It makes a lambda. The signature is that of its body. */
        CAPTURES,
        /** It returns what another thread computed. */
        AWAITS
    }

    /** The flags. */
    public static final int HAS_RECEIVER = 1;

    public static final int CONSTRUCTS = 2;

    /** The objects that it is given are passed to the agent. */
    public static final int PASSES_OBJECTS = 4;

    /** It may read their fields by reflection. */
    public static final int SEES_FIELDS = 8;

    /** An assertion that fails because something did not happen, such as a throw. */
    public static final int EXPECTS_THROW = 16;

    /** What it stores is a key too, as in a set. */
    public static final int STORES_KEY = 32;

    /** What it returns may keep the stream or the buffer that it was given. */
    public static final int KEEPS_OUTPUT = 64;

    /** It adds to the end of a text. */
    public static final int APPENDS = 128;

    /** It returns the receiver's text, perhaps trimmed. */
    public static final int KEEPS_TEXT = 256;

    /** An assertion that two values are equal. */
    public static final int COMPARES = 512;

    /** It may write fields of its first argument by reflection. */
    public static final int SETS_FIELDS = 1024;

    /** It makes a reference to a method that changes its receiver, such as {@code list::add}. */
    public static final int BINDS_A_CHANGE = 2048;

    /** Its receiver finds a value by its key, or holds only one. */
    public static final int HAS_KEYS = 4096;

    public static final int NO_POSITION = Character.MAX_VALUE;

    private static final Effect[] EFFECTS = Effect.values();
    private static final int EFFECT = 2;
    private static final int FLAGS = 3;
    private static final int REFERENCES = 4;
    private static final int CHANGED = 5;
    private static final int ACTUAL = 6;
    private static final int SLOTS = 7;

    private Calls() {}

    /** Never 0. */
    public static int signatureOf(String name, String descriptor, boolean isStatic) {
        return (name + descriptor + isStatic).hashCode() | 1;
    }

    /**
     * @param references a bit for each position that has an object
     * @param changed a bit for each that it may change
     * @param actual the position of an assertion's actual value
     */
    public static String layOut(
            int signature, Effect effect, int flags, int references, int changed, int actual, int[] slots) {
        StringBuilder layout = new StringBuilder();
        int[] head = {signature >>> Character.SIZE, signature, effect.ordinal(), flags, references, changed, actual};
        for (int[] part : new int[][] {head, slots}) {
            for (int value : part) {
                layout.append((char) value);
            }
        }
        return layout.toString();
    }

    static int signature(String call) {
        return call.charAt(0) << Character.SIZE | call.charAt(1);
    }

    static Effect effect(String call) {
        return EFFECTS[call.charAt(EFFECT)];
    }

    static boolean has(String call, int flag) {
        return (call.charAt(FLAGS) & flag) != 0;
    }

    static boolean isReference(String call, int position) {
        return position < Character.SIZE && (call.charAt(REFERENCES) >> position & 1) != 0;
    }

    static boolean changes(String call, int position) {
        return position < Character.SIZE && (call.charAt(CHANGED) >> position & 1) != 0;
    }

    static int actual(String call) {
        return call.charAt(ACTUAL);
    }

    static int count(String call) {
        return call.length() - SLOTS;
    }

    static int slot(String call, int position) {
        return call.charAt(SLOTS + position);
    }
}
