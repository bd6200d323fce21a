package io.github.deeprl4fl.agent.wire;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The encoding of values, and the kinds of message. */
public final class Wire {
    private Wire() {}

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
            writeInt(values.length);
            for (int value : values) {
                writeInt(value);
            }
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

    public static final class In extends DataInputStream {
        public In(InputStream in) {
            super(new BufferedInputStream(in));
        }

        public <E extends Enum<E>> E constant(E[] constants) throws IOException {
            return constants[readByte()];
        }

        public byte[] bytes() throws IOException {
            int length = readInt();
            if (length < 0) {
                return null;
            }
            byte[] bytes = new byte[length];
            readFully(bytes);
            return bytes;
        }

        public String text() throws IOException {
            byte[] bytes = bytes();
            return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
        }

        public int[] ints() throws IOException {
            int[] values = new int[readInt()];
            for (int index = 0; index < values.length; index++) {
                values[index] = readInt();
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
    }
}
