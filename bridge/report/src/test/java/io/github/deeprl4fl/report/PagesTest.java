package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.report.Scenario.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.report.html.HtmlReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagesTest {
    @TempDir
    Path out;

    /** Every one of 100,000 lines is ranked, and the first file is the likeliest. */
    private static Report largeProject(int fileCount) {
        int length = 100_000 / fileCount;
        String text = "        if (total > 100 && name != null) { return format(\"%s <%d>\", name, total); }\n"
                .repeat(length);
        List<Code.SourceFile> files = IntStream.range(0, fileCount)
                .mapToObj(file -> new Code.SourceFile(
                        "src/main/java/shop/Part" + file + ".java", Code.Role.MAIN, lines(1, length), text))
                .toList();
        List<TestCase> tests = List.of(
                new TestCase("T.a()", "T", "a", null, Outcome.FAILED, 1, null, LineSet.of(lines(0, 99_999))),
                new TestCase("T.b()", "T", "b", null, Outcome.PASSED, 1, null, LineSet.of(lines(1, 99_999))));
        RunRecord record = new RunRecord(
                new Scenario().record().manifest(),
                new Code(files, List.of()),
                tests,
                new Failures(List.of(), List.of()),
                List.of(),
                List.of(),
                Dependence.NONE);
        return Reports.of(record, OchiaiRanking.of(record, ""), Stage.skipped(Stage.MODEL, null));
    }

    @ParameterizedTest
    @CsvSource({"400, 400", "5000, 1500"})
    void the_pages_of_100000_lines_stay_under_10_mb_and_every_link_leads_somewhere(int files, int leastPages)
            throws IOException {
        HtmlReport.write(largeProject(files), out);

        try (Stream<Path> written = Files.walk(out)) {
            assertThat(written.filter(Files::isRegularFile)
                            .mapToLong(file -> file.toFile().length())
                            .sum())
                    .isLessThan(10_000_000);
        }
        String[] pages = out.resolve("report-files").toFile().list();
        assertThat(pages).hasSizeGreaterThanOrEqualTo(leastPages);
        assertThat(out.resolve("report-files/1-Part0_java.html"))
                .content()
                .contains("id=\"L20\"")
                .doesNotContain("To keep the report small");
        Set<String> linked = Stream.of(
                        Files.readString(out.resolve("index.html")).split("href=\"report-files/"))
                .skip(1)
                .map(rest -> rest.substring(0, rest.indexOf('#')))
                .collect(Collectors.toSet());
        assertThat(linked.equals(Set.of(pages)))
                .as("the links are those to the pages")
                .isTrue();
    }

    @Test
    void clearing_removes_the_pages_and_keeps_what_else_is_there() throws IOException {
        HtmlReport.write(new Scenario().failing("a", 1).report(), out);
        Path mine = Files.writeString(out.resolve("report-files/notes.html"), "mine");

        HtmlReport.clear(out);

        try (Stream<Path> left = Files.walk(out)) {
            assertThat(left.filter(Files::isRegularFile)).containsExactly(mine);
        }
    }
}
