package io.github.deeprl4fl.record;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonIOException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes {@code record.zip}. */
public final class RecordWriter {
    private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();
    private static final int FAST_COMPRESSION = 3;

    /** So that the same record is the same file. */
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private RecordWriter() {}

    /** Does ahead of time what makes a JVM's first writing slow. */
    public static void prepare() {
        JSON.getAdapter(RunRecord.class);
    }

    public static void write(RunRecord record, Path file) throws IOException {
        AtomicFile.write(file, out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                zip.setLevel(FAST_COMPRESSION);
                entry(zip, "manifest.json", record.manifest());
                entry(zip, "code.json", record.code());
                entry(zip, "tests.json", record.tests());
                entry(zip, "failures.json", record.failures());
                entry(zip, "traces.json", record.traces());
                entry(zip, "mutants.json", record.mutants());
                entry(zip, "dependence.json", record.dependence());
                if (record.hasChangesEntry()) {
                    entry(zip, Undoing.ENTRY, record.undoing());
                }
                if (record.hasValuesEntry()) {
                    entry(zip, Values.ENTRY, record.values());
                }
            }
        });
    }

    private static void entry(ZipOutputStream zip, String name, Object content) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(FIXED_TIME);
        zip.putNextEntry(entry);
        Writer text = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
        try {
            JSON.toJson(content, text);
        } catch (JsonIOException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
        text.flush();
        zip.closeEntry();
    }
}
