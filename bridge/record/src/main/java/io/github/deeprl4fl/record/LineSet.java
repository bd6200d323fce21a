package io.github.deeprl4fl.record;

import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A set of line ids. Coverage comes in runs, so it is kept and stored as pairs of a gap and a length. */
@JsonAdapter(LineSet.Json.class)
public final class LineSet {
    private final int[] runs;

    private LineSet(int[] runs) {
        this.runs = runs;
    }

    public static LineSet of(int... ids) {
        BitSet bits = new BitSet();
        Arrays.stream(ids).forEach(bits::set);
        return of(bits);
    }

    public static LineSet of(BitSet ids) {
        IntStream.Builder runs = IntStream.builder();
        int end = 0;
        for (int start = ids.nextSetBit(0); start >= 0; start = ids.nextSetBit(end)) {
            runs.add(start - end);
            end = ids.nextClearBit(start);
            runs.add(end - start);
        }
        return new LineSet(runs.build().toArray());
    }

    public BitSet toBitSet() {
        BitSet ids = new BitSet();
        addTo(ids);
        return ids;
    }

    public void addTo(BitSet ids) {
        int end = 0;
        for (int run = 0; run < runs.length; run += 2) {
            int start = end + runs[run];
            end = start + runs[run + 1];
            ids.set(start, end);
        }
    }

    /** Its lines that are among these. */
    public LineSet within(BitSet wanted) {
        BitSet ids = new BitSet();
        int end = 0;
        for (int run = 0; run < runs.length && end < wanted.length(); run += 2) {
            int start = end + runs[run];
            end = start + runs[run + 1];
            if (start < wanted.length()) {
                ids.set(start, end);
            }
        }
        ids.and(wanted);
        return of(ids);
    }

    /** The ids, ascending. */
    public IntStream ids() {
        return toBitSet().stream();
    }

    /** One past the highest id. */
    long end() {
        return Arrays.stream(runs).asLongStream().sum();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof LineSet set && Arrays.equals(runs, set.runs);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(runs);
    }

    @Override
    public String toString() {
        return toBitSet().toString();
    }

    static final class Json extends TypeAdapter<LineSet> {
        @Override
        public void write(JsonWriter out, LineSet set) throws IOException {
            out.beginArray();
            for (int value : set.runs) {
                out.value(value);
            }
            out.endArray();
        }

        @Override
        public LineSet read(JsonReader in) throws IOException {
            IntStream.Builder values = IntStream.builder();
            in.beginArray();
            while (in.hasNext()) {
                values.add(in.nextInt());
            }
            in.endArray();
            int[] runs = values.build().toArray();
            if (runs.length % 2 != 0 || Arrays.stream(runs).anyMatch(value -> value < 0)) {
                throw new JsonParseException("a set of lines is not pairs of a gap and a length");
            }
            return new LineSet(runs);
        }
    }
}
