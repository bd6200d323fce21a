package io.github.deeprl4fl.maven;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutionResultsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "SharedTest,      ,     false",
        "TestSuite,       ,     false",
        "LateTest,        ,     true",
        "SharedTest,      live, false",
        "SharedTest-live, live, true",
        "TestSuite-live,  live, true"
    })
    void only_a_file_that_no_earlier_execution_writes_is_proof(String file, String suffix, boolean isProof)
            throws IOException {
        Files.createFile(folder.resolve("TEST-" + file + ".xml"));
        Suite late = suite("SharedTest", "LateTest");
        late.resultsSuffix = suffix;

        assertThat(ExecutionResults.proveThatItRan(late, Arrays.asList(suite("SharedTest"))))
                .isEqualTo(isProof);
    }

    private Suite suite(String... classes) {
        Suite suite = new Suite();
        suite.results = folder.toString();
        suite.candidates = new ArrayList<>(Arrays.asList(classes));
        return suite;
    }
}
