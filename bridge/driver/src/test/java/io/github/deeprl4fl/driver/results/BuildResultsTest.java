package io.github.deeprl4fl.driver.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.results.FailureComparison.Likeness;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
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

    @Test
    void past_their_share_of_the_heap_failures_are_compared_by_type_and_place() throws IOException {
        String message = "x".repeat(30_000);
        String trace = "a.Refused: " + message + "\n\tat a.Tax.of(Tax.java:4)\n\tat a.Bill.sum(Bill.java:7)"
                + "\n\tat a.TaxTest.row(TaxTest.java:9)";
        String row =
                "<testcase classname='a.TaxTest' name='row'><error type='a.Refused' message='%s'>%s</error></testcase>"
                        .formatted(message, trace);
        Files.writeString(folder.resolve("TEST-a.TaxTest.xml"), "<testsuite>" + row.repeat(60) + "</testsuite>");
        Suite suite = new Suite();
        suite.results = folder.toString();
        List<Suite> suites = new ArrayList<>(Collections.nCopies(31, new Suite()));
        suites.add(suite);

        List<Thrown> failures = BuildResults.of(suite, suites, FileTime.fromMillis(0)).get("a.TaxTest").stream()
                .map(result -> result.failures().get(0))
                .toList();

        assertThat(failures).hasSize(60);
        assertThat(failures.stream()
                        .mapToInt(failure -> failure.message.length())
                        .sum())
                .isBetween(400_000, 600_000);
        Thrown first = failures.get(0);
        Thrown last = failures.get(59);
        FailureComparison comparison = new FailureComparison("a.TaxTest");
        assertThat(first.message).isEqualTo(message);
        assertThat(last.frames).isEqualTo(comparison.place(first));
        assertThat(comparison.compare(last, first)).isEqualTo(Likeness.SAME);
        assertThat(comparison.compare(last, new Thrown("a.Other", message, first.frames, null)))
                .isEqualTo(Likeness.OTHER_TYPE);
        assertThat(comparison.compare(last, new Thrown(first.type, message, first.frames.subList(1, 3), null)))
                .isEqualTo(Likeness.OTHER_DETAILS);
    }
}
