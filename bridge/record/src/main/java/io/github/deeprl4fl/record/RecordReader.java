package io.github.deeprl4fl.record;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads {@code record.zip}. What it returns is whole: every required field is there, and every index is in range. */
public final class RecordReader {
    private static final String NARROW = "Localize fewer modules or tests at a time.";
    private static final Gson JSON =
            new GsonBuilder().setStrictness(Strictness.STRICT).create();

    private final Path file;
    private final ZipFile zip;

    private RecordReader(Path file, ZipFile zip) {
        this.file = file;
        this.zip = zip;
    }

    public static RunRecord read(Path file) throws RecordException {
        if (!Files.isRegularFile(file)) {
            String cause = Files.isDirectory(file) ? "it is a folder" : "there is no such file";
            throw new RecordException(file, cause, "Name the record.zip in a run's output folder.");
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return new RecordReader(file, zip).read();
        } catch (ZipException | IllegalArgumentException e) {
            throw RecordException.damaged(file, "it is not a whole zip archive");
        } catch (IOException e) {
            throw new RecordException(file, e.toString(), "Check that the file is whole and can be read.");
        } catch (OutOfMemoryError e) {
            throw new RecordException(file, "it does not fit in memory", "Give the JVM a larger heap with -Xmx.");
        }
    }

    private RunRecord read() throws RecordException {
        double bytes = zip.stream().mapToDouble(ZipEntry::getSize).sum();
        if (bytes > RecordLimits.UNPACKED_BYTES) {
            throw new RecordException(
                    file, "it unpacks to more than " + (RecordLimits.UNPACKED_BYTES >> 30) + " GiB", NARROW);
        }
        if (bytes > RecordLimits.ZIP_BOMB_BYTES
                && bytes / RecordLimits.ZIP_BOMB_RATIO > file.toFile().length()) {
            throw RecordException.damaged(file, "it is a zip bomb, which unpacks to " + (long) bytes + " bytes");
        }
        // The version comes first and alone, since a newer manifest may have another shape.
        int version = object("manifest.json", Versioned.class).formatVersion();
        if (version > Manifest.FORMAT_VERSION) {
            throw new RecordException(
                    file,
                    "it has format version " + version + ", and this release reads up to " + Manifest.FORMAT_VERSION,
                    "Use a newer release of DeepRL4FL.");
        }
        if (version < 1) {
            throw RecordException.damaged(file, "manifest.json has no format version");
        }
        RunRecord record = new RunRecord(
                object("manifest.json", Manifest.class),
                object("code.json", Code.class),
                list("tests.json", TestCase.class, RecordLimits.TESTS, "tests"),
                object("failures.json", Failures.class),
                list("traces.json", Trace.class, RecordLimits.TESTS, "traces"),
                list("mutants.json", Mutant.class, RecordLimits.MUTANTS, "mutants"),
                object("dependence.json", Dependence.class),
                zip.getEntry(Undoing.ENTRY) == null ? Undoing.NONE : object(Undoing.ENTRY, Undoing.class),
                zip.getEntry(Values.ENTRY) == null
                        ? List.of()
                        : list(Values.ENTRY, Values.class, RecordLimits.TESTS, "tests"));
        RecordCheck check = new RecordCheck(file, record);
        long lines = check.checkCodeAndCountLines();
        if (lines > RecordLimits.LINES) {
            throw tooMany(RecordLimits.LINES, "lines");
        }
        check.checkTheRest();
        if (record.hasChangesEntry() && zip.getEntry(Undoing.ENTRY) == null) {
            throw RecordException.damaged(file, "it has no " + Undoing.ENTRY);
        }
        if (new UndoingCheck(file, record).checkAndCountHunks() > RecordLimits.HUNKS) {
            throw tooMany(RecordLimits.HUNKS, "hunks");
        }
        if (record.hasValuesEntry() && zip.getEntry(Values.ENTRY) == null) {
            throw RecordException.damaged(file, "it has no " + Values.ENTRY);
        }
        checkValues(new ValuesCheck(file, record, lines));
        return record;
    }

    private void checkValues(ValuesCheck check) throws RecordException {
        check.check();
        if (check.countValues() > RecordLimits.VALUES) {
            throw tooMany(RecordLimits.VALUES, "values");
        }
        if (check.countEdges() > RecordLimits.SLICE_EDGES) {
            throw tooMany(RecordLimits.SLICE_EDGES, "edges in slices");
        }
    }

    private record Versioned(int formatVersion) {}

    private interface Parser<T> {
        T parse(JsonReader in) throws IOException, RecordException;
    }

    private <T> T object(String name, Class<T> type) throws RecordException {
        return entry(name, JSON.getAdapter(type)::read);
    }

    private <T> List<T> list(String name, Class<T> type, int limit, String what) throws RecordException {
        return entry(name, in -> {
            List<T> items = new ArrayList<>();
            in.beginArray();
            while (in.hasNext()) {
                if (items.size() == limit) {
                    throw tooMany(limit, what);
                }
                items.add(JSON.getAdapter(type).read(in));
            }
            in.endArray();
            return items;
        });
    }

    private <T> T entry(String name, Parser<T> parser) throws RecordException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw RecordException.damaged(file, "it has no " + name);
        }
        try (JsonReader in = JSON.newJsonReader(new InputStreamReader(
                new Verified(zip.getInputStream(entry), entry), StandardCharsets.UTF_8.newDecoder()))) {
            T value = parser.parse(in);
            if (value == null || in.peek() != JsonToken.END_DOCUMENT) {
                throw RecordException.damaged(file, name + " is not one JSON document");
            }
            return value;
        } catch (IOException | JsonParseException | IllegalStateException | NumberFormatException e) {
            throw RecordException.damaged(file, name + ": " + withoutAdviceToProgrammers(e));
        }
    }

    private static String withoutAdviceToProgrammers(Exception e) {
        Throwable cause = e instanceof JsonParseException && e.getCause() != null ? e.getCause() : e;
        String line = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return line.replaceFirst("^Use JsonReader\\S+ to accept ", "");
    }

    private RecordException tooMany(int limit, String what) {
        return new RecordException(file, String.format(Locale.ROOT, "it holds more than %,d %s", limit, what), NARROW);
    }

    /** Holds an entry to the size and checksum that the archive declares, which {@link ZipFile} does not. */
    private static final class Verified extends FilterInputStream {
        private final ZipEntry entry;
        private final CRC32 checksum = new CRC32();
        private long size;

        Verified(InputStream in, ZipEntry entry) {
            super(in);
            this.entry = entry;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            if (count >= 0) {
                checksum.update(buffer, offset, count);
                size += count;
            }
            if (size > entry.getSize()) {
                throw new ZipException("it is longer than the archive says");
            }
            if (count < 0 && checksum.getValue() != entry.getCrc()) {
                throw new ZipException("its checksum is wrong");
            }
            return count;
        }
    }
}
