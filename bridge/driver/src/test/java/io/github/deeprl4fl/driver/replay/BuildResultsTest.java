package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildResultsTest {
    @TempDir
    Path folder;

    private Suite suite(String suffix, String file, String className) throws IOException {
        Files.writeString(
                folder.resolve(file),
                "<testsuite><testcase classname='%s' name='in_%s'/></testsuite>".formatted(className, suffix));
        Suite suite = new Suite();
        suite.results = folder.toString();
        suite.resultsSuffix = suffix;
        return suite;
    }

    @Test
    void executions_that_share_a_folder_read_only_the_files_with_their_own_suffix() throws IOException {
        List<Suite> suites = List.of(
                suite(null, "TEST-a.TaxTest.xml", "a.TaxTest"),
                suite("south", "TEST-a.TaxTest-south.xml", "a.TaxTest(south)"),
                suite("far-south", "TEST-a.TaxTest-far-south.xml", "a.TaxTest"));

        for (Suite suite : suites) {
            BuildCase own =
                    new BuildCase("a.TaxTest", "in_" + suite.resultsSuffix, BuildCase.Verdict.PASSED, 0, List.of());
            assertThat(BuildResults.of(suite, suites, FileTime.fromMillis(0)))
                    .isEqualTo(Map.of("a.TaxTest", List.of(own)));
        }
    }
}
