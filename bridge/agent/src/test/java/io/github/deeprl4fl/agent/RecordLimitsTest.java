package io.github.deeprl4fl.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.probe.Lines;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.Test;

/** The agent reads no file of ours, so it has its own copy of the record's limits. */
class RecordLimitsTest {
    static int limit(String name) throws IOException {
        Properties limits = new Properties();
        try (Reader in =
                Files.newBufferedReader(Path.of(System.getProperty("checkout"), "schema/record-limits.properties"))) {
            limits.load(in);
        }
        return Integer.parseInt(limits.getProperty(name));
    }

    @Test
    void the_probes_have_room_for_as_many_lines_as_a_record() throws IOException {
        assertThat(Lines.CAPACITY).isEqualTo(limit("lines"));
    }
}
