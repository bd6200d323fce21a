package io.github.deeprl4fl.driver.merge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RunRecord;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TranslationTest {
    @Test
    void a_mutant_keeps_its_edit() throws Exception {
        RunRecord record =
                RecordReader.read(Path.of(System.getProperty("checkout"), "tests/contract/record-v1-edits.zip"));
        Translation translation = new Translation(record, record, new JoinedFailures(record.failures()));

        assertThat(record.mutants())
                .isNotEmpty()
                .allSatisfy(mutant -> assertThat(
                                translation.of(mutant).orElseThrow().edit())
                        .isNotNull()
                        .isEqualTo(mutant.edit()));
    }
}
