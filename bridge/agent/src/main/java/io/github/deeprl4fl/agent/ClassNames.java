package io.github.deeprl4fl.agent;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** A loader need not tell the JVM the name of the class that it defines. */
final class ClassNames {
    private static final int POOL = 10;
    private static final int TEXT = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;

    /** The size of each kind of constant after its tag; for a text, of its length. */
    private static final int[] SIZES = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    private ClassNames() {}

    /** With dots. The name that the JVM gave may be null. */
    static String of(String internalName, byte[] classFile) {
        return (internalName == null ? read(classFile) : internalName).replace('/', '.');
    }

    private static String read(byte[] classFile) {
        ByteBuffer bytes = ByteBuffer.wrap(classFile);
        int[] contents = new int[bytes.getChar(POOL - 2)];
        int at = POOL;
        for (int constant = 1; constant < contents.length; constant++) {
            int tag = classFile[at++];
            contents[constant] = at;
            at += SIZES[tag] + (tag == TEXT ? bytes.getChar(at) : 0);
            constant += tag == LONG || tag == DOUBLE ? 1 : 0;
        }
        int name = contents[bytes.getChar(contents[bytes.getChar(at + 2)])];
        return new String(classFile, name + 2, bytes.getChar(name), StandardCharsets.UTF_8);
    }
}
