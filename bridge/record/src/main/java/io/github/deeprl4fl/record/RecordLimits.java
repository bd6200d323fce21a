package io.github.deeprl4fl.record;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The most that a record may hold. {@code schema/record-limits.properties} has the numbers, and explains them. */
public final class RecordLimits {
    private static final Properties FILE = load();

    public static final int TESTS = count("tests");
    public static final int LINES = count("lines");
    public static final int MUTANTS = count("mutants");
    public static final int HUNKS = count("hunks");
    public static final int VALUES = count("values");
    public static final int SLICE_EDGES = count("sliceEdges");
    public static final int MESSAGE_CHARACTERS = count("messageCharacters");

    static final int SHARDS = count("shards");
    static final long UNPACKED_BYTES = Long.parseLong(FILE.getProperty("unpackedBytes"));
    static final int ZIP_BOMB_BYTES = count("zipBombBytes");
    static final int ZIP_BOMB_RATIO = count("zipBombRatio");

    private RecordLimits() {}

    static int count(String name) {
        return Integer.parseInt(FILE.getProperty(name));
    }

    private static Properties load() {
        try (InputStream in =
                RecordLimits.class.getResourceAsStream("/io/github/deeprl4fl/schema/record-limits.properties")) {
            Properties limits = new Properties();
            limits.load(in);
            return limits;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
