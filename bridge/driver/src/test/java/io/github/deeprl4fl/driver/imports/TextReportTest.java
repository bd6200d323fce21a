package io.github.deeprl4fl.driver.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.gzoltar.core.model.Transaction;
import com.gzoltar.core.model.TransactionOutcome;
import com.gzoltar.core.spectrum.SpectrumWriter;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.driver.testing.Compiled;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.tuple.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextReportTest {
    private static final Path LENDING = Path.of(System.getProperty("checkout"), "tests/import/lending");
    private static final Path CLASSES = LENDING.resolve("classes");

    @TempDir
    Path folder;

    @Test
    void the_text_files_equal_those_of_gzoltars_own_report() throws IOException {
        assertThat(decode(recorded(), CLASSES)).isEmpty();

        for (String name : List.of("matrix.txt", "spectra.csv", "tests.csv")) {
            assertThat(Files.readAllLines(folder.resolve(name)))
                    .isEqualTo(Files.readAllLines(LENDING.resolve("gzoltar/sfl/txt/" + name)));
        }
    }

    @Test
    void without_the_classes_it_asks_for_them() {
        assertThatThrownBy(() -> decode(recorded()))
                .isInstanceOf(UserError.class)
                .hasMessageContainingAll("run.ser", "lending.Fees", "--classes");
    }

    @Test
    void a_class_that_was_compiled_again_is_refused_unless_the_one_that_ran_is_there_too() throws IOException {
        Path changed = Files.createDirectories(folder.resolve("changed/lending"));
        Compiled other = Compiled.of(8, "package lending; class Fees { int late() { return 1; } }");
        Files.write(changed.resolve("Fees.class"), other.classes().get("lending.Fees"));

        assertThatThrownBy(() -> decode(recorded(), changed.getParent()))
                .hasMessageContaining("made with another class file of lending.Fees");
        assertThat(decode(recorded(), changed.getParent(), CLASSES)).isEmpty();
    }

    @Test
    void what_is_left_out_is_noted() throws IOException {
        ByteArrayOutputStream appended = new ByteArrayOutputStream();
        appended.write(recorded());
        new SpectrumWriter(appended)
                .writeTransaction(new Transaction(
                        "lending.SetUpTest#loads",
                        Map.of("0".repeat(32), Pair.of("some.Library", new boolean[] {true})),
                        TransactionOutcome.FAIL,
                        1,
                        "java.lang.Error"));

        assertThat(decode(appended.toByteArray(), CLASSES))
                .satisfiesExactly(
                        note -> assertThat(note).contains("some.Library"),
                        note -> assertThat(note).contains("lending.SetUpTest#loads"));
        assertThat(Files.readAllLines(folder.resolve("matrix.txt"))).hasSize(7);
    }

    @Test
    void a_file_that_is_cut_short_or_of_a_newer_version_is_refused() throws IOException {
        byte[] newer = recorded();
        newer[4] = 2;

        assertThatThrownBy(() -> decode(newer, CLASSES)).hasMessageContaining("format version is 2");
        for (int length : new int[] {0, 3, 60, 3000, recorded().length - 1}) {
            assertThatThrownBy(() -> decode(Arrays.copyOf(recorded(), length), CLASSES))
                    .hasMessageContaining("run.ser: it is damaged");
        }
    }

    @Test
    void a_changed_byte_is_read_or_refused_and_never_crashes() throws IOException {
        int refused = 0;
        for (int at = 0; at < 200; at += 2) {
            byte[] changed = recorded();
            changed[at] = (byte) 0xFF;
            try {
                decode(changed, CLASSES);
            } catch (UserError e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(80);
    }

    private static byte[] recorded() throws IOException {
        return Files.readAllBytes(LENDING.resolve("gzoltar/gzoltar.ser"));
    }

    private List<String> decode(byte[] content, Path... classes) throws IOException {
        Module module = new Module();
        Arrays.stream(classes).map(Path::toString).forEach(module.classes::add);
        Request request = new Request();
        request.modules.add(module);
        try (ProbeTables tables = new ProbeTables(request)) {
            SerFile file = new SerFile("run.ser", Files.write(folder.resolve("run.ser"), content));
            return new TextReport(file, tables).writeTo(folder);
        }
    }
}
