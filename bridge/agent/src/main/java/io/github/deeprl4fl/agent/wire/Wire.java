package io.github.deeprl4fl.agent.wire;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** The encoding of values, and the kinds of message. */
public final class Wire {
    /** The property that is true in a JVM which may be given mutants. */
    public static final String TAKES_MUTANTS = "deeprl4fl.takesMutants";

    private Wire() {}

    /** Tells the versions of one class apart. */
    public static long checksum(byte[] classFile) {
        CRC32 sum = new CRC32();
        sum.update(classFile, 0, classFile.length);
        return sum.getValue();
    }

    /** From the driver. The test JVM answers each with any number of events, the last of which is {@code DONE}. */
    public enum Command {
        LAUNCH,
        REDEFINE,
        EXIT
    }

    /** From the test JVM. */
    public enum Event {
        STARTED,
        OBSERVED,
        INITIALIZED,
        /** The classes that another agent has changed, and whether that may have taken mutants out. */
        CHANGED_BY_OTHERS,
        PROBLEM,
        DONE
    }

    public interface Reading<T> {
        T from(In in) throws IOException;
    }

    public interface Writing<T> {
        void to(T value, Out out) throws IOException;
    }

    public static final class Out extends DataOutputStream {
        public Out(OutputStream out) {
            super(new BufferedOutputStream(out));
        }

        public void constant(Enum<?> constant) throws IOException {
            writeByte(constant.ordinal());
        }

        /** Takes null. */
        public void bytes(byte[] bytes) throws IOException {
            writeInt(bytes == null ? -1 : bytes.length);
            if (bytes != null) {
                write(bytes);
            }
        }

        /** Takes null. */
        public void text(String text) throws IOException {
            bytes(text == null ? null : text.getBytes(StandardCharsets.UTF_8));
        }

        public void ints(int[] values) throws IOException {
            // In one piece, since a test has thousands of lines and each write takes a lock.
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
            bytes.asIntBuffer().put(values);
            writeInt(values.length);
            write(bytes.array());
        }

        public <T> void list(Collection<T> values, Writing<T> writing) throws IOException {
            writeInt(values.size());
            for (T value : values) {
                writing.to(value, this);
            }
        }

        public void texts(Collection<String> texts) throws IOException {
            list(texts, (text, out) -> text(text));
        }

        public <T> void map(Map<String, T> values, Writing<T> writing) throws IOException {
            texts(values.keySet());
            for (T value : values.values()) {
                writing.to(value, this);
            }
        }

        public <T> void optional(T value, Writing<T> writing) throws IOException {
            writeBoolean(value != null);
            if (value != null) {
                writing.to(value, this);
            }
        }
    }

    /** A dying JVM can break off a message and begin another. Whatever comes, this throws only IOException. */
    public static final class In extends DataInputStream {
        /** A longer array grows as its data comes, so that a wrong length cannot fill the heap. */
        private static final int TRUSTED_LENGTH = 1 << 16;

        public In(InputStream in) {
            super(new BufferedInputStream(in));
        }

        public <E extends Enum<E>> E constant(E[] constants) throws IOException {
            int ordinal = readUnsignedByte();
            require(ordinal < constants.length);
            return constants[ordinal];
        }

        public byte[] bytes() throws IOException {
            int length = readInt();
            return length == -1 ? null : bytes(length);
        }

        private byte[] bytes(int length) throws IOException {
            byte[] bytes = new byte[firstSize(length)];
            readFully(bytes);
            while (bytes.length < length) {
                int filled = bytes.length;
                bytes = Arrays.copyOf(bytes, nextSize(filled, length));
                readFully(bytes, filled, bytes.length - filled);
            }
            return bytes;
        }

        public String text() throws IOException {
            byte[] bytes = bytes();
            return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
        }

        public int[] ints() throws IOException {
            int length = readInt();
            int[] values = new int[firstSize(length)];
            for (int filled = 0; filled < length; filled = values.length) {
                if (filled > 0) {
                    values = Arrays.copyOf(values, nextSize(filled, length));
                }
                int count = values.length - filled;
                ByteBuffer.wrap(bytes(Integer.BYTES * count)).asIntBuffer().get(values, filled, count);
            }
            return values;
        }

        public <T> List<T> list(Reading<T> reading) throws IOException {
            List<T> values = new ArrayList<>();
            for (int left = readInt(); left > 0; left--) {
                values.add(reading.from(this));
            }
            return values;
        }

        public List<String> texts() throws IOException {
            return list(In::text);
        }

        public <T> Map<String, T> map(Reading<T> reading) throws IOException {
            Map<String, T> values = new LinkedHashMap<>();
            for (String key : texts()) {
                values.put(key, reading.from(this));
            }
            return values;
        }

        public <T> T optional(Reading<T> reading) throws IOException {
            return readBoolean() ? reading.from(this) : null;
        }

        private static int firstSize(int length) throws IOException {
            require(length >= 0);
            return Math.min(length, TRUSTED_LENGTH);
        }

        private static int nextSize(int size, int length) {
            return (int) Math.min(length, 2L * size);
        }

        static void require(boolean isWellFormed) throws IOException {
            if (!isWellFormed) {
                throw new StreamCorruptedException("The message is damaged.");
            }
        }
    }
}
