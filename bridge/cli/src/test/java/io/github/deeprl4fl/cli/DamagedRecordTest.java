package io.github.deeprl4fl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.Values;
import io.github.deeprl4fl.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Well-formed archives with wrong content, which get past the checksums to both readers and to the model. */
class DamagedRecordTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 150);
    private static final List<String> VALUES = List.of(
            "null",
            "0",
            "1",
            "2",
            "-1",
            "7",
            "40",
            "2147483647",
            "4294967296",
            "1.5",
            "1e400",
            "true",
            "\"\"",
            "\"{\\n\\u0000\"",
            "[]",
            "[0]",
            "[0,1]",
            "{}");

    @TempDir
    Path folder;

    @Test
    void any_damage_ends_in_a_ranking_or_a_refusal_that_names_the_file() throws IOException {
        Path record = folder.resolve("damaged.zip");
        Random random = new Random(2024);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            boolean isOfValues = round % 5 == 0;
            Map<String, JsonElement> entries = sample(isOfValues ? Run.RECORD_WITH_VALUES : Run.RECORD_WITH_CHANGES);
            String entry =
                    isOfValues ? Values.ENTRY : List.copyOf(entries.keySet()).get(random.nextInt(entries.size()));
            String damage = entry + damage(entries.get(entry), random);
            write(entries, record);

            Run run = Run.inProcess("rank", record, "--out", folder);

            assertThat(run.err()).as(damage).doesNotContain("\tat ");
            Report report = Run.reportIn(folder);
            if (run.status() == 0) {
                assertThat(report.stages().get(report.stages().size() - 1).status())
                        .as(damage + "\n" + run.out())
                        .isNotEqualTo(Stage.Status.FAILED);
            } else {
                refused++;
                assertThat(run.status()).as(damage).isEqualTo(1);
                assertThat(report.error()).as(damage).contains("damaged.zip");
                assertThat(report.methods()).as(damage).isEmpty();
            }
        }
        assertThat(refused).isStrictlyBetween(0, ROUNDS);
    }

    /** Removes or replaces one value somewhere in the tree, and says which. */
    private static String damage(JsonElement tree, Random random) {
        List<String> keys = new ArrayList<>();
        if (tree.isJsonObject()) {
            keys.addAll(tree.getAsJsonObject().keySet());
        }
        int size = tree.isJsonArray() ? tree.getAsJsonArray().size() : keys.size();
        if (size == 0) {
            return " unchanged";
        }
        int index = random.nextInt(size);
        String step = tree.isJsonArray() ? "[" + index + "]" : "." + keys.get(index);
        JsonElement child = tree.isJsonArray()
                ? tree.getAsJsonArray().get(index)
                : tree.getAsJsonObject().get(keys.get(index));
        if (!child.isJsonPrimitive() && !child.isJsonNull() && random.nextInt(6) > 0) {
            return step + damage(child, random);
        }
        JsonElement value =
                random.nextInt(5) == 0 ? null : JsonParser.parseString(VALUES.get(random.nextInt(VALUES.size())));
        if (tree.isJsonArray() && value == null) {
            tree.getAsJsonArray().remove(index);
        } else if (tree.isJsonArray()) {
            tree.getAsJsonArray().set(index, value);
        } else if (value == null) {
            tree.getAsJsonObject().remove(keys.get(index));
        } else {
            tree.getAsJsonObject().add(keys.get(index), value);
        }
        return step + (value == null ? " removed" : " = " + value);
    }

    private static Map<String, JsonElement> sample(Path file) throws IOException {
        Map<String, JsonElement> entries = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), JsonParser.parseString(new String(zip.readAllBytes(), UTF_8)));
            }
        }
        return entries;
    }

    private static void write(Map<String, JsonElement> entries, Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, JsonElement> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().toString().getBytes(UTF_8));
            }
        }
    }
}
