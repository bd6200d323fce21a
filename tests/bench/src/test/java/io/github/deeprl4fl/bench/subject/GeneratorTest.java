package io.github.deeprl4fl.bench.subject;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.bench.peer.PlainRun;
import io.github.deeprl4fl.bench.peer.SuiteRun;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneratorTest {
    @TempDir
    Path folder;

    @Test
    void the_seed_alone_decides_the_project() throws IOException {
        assertThat(generated("a", 7)).isEqualTo(generated("b", 7)).isNotEqualTo(generated("c", 8));
    }

    @ParameterizedTest
    @EnumSource(names = {"SMALL", "LOOPS", "JUNIT4"})
    void maven_builds_it_and_three_tests_of_one_class_fail(Shape shape) throws IOException {
        String failing = new Generator(shape, 1, folder.resolve("original")).write(700, 120);
        Map<Path, String> before = files(folder.resolve("original"));

        Subject subject = Subject.copy(folder.resolve("original"), folder.resolve("copy"));
        SuiteRun plain = PlainRun.run(subject);

        assertThat(subject.suites()).singleElement().returns(3, Suite::failures);
        assertThat(subject.root().resolve("target/surefire-reports/" + failing + ".txt"))
                .content()
                .contains("Failures: 3, Errors: 0");
        assertThat(plain).returns(120, SuiteRun::tests).returns(3, SuiteRun::failures);
        assertThat(files(folder.resolve("original"))).isEqualTo(before);
        assertThat(subject.root().resolve("target/sound-classes")).doesNotExist();
    }

    @ParameterizedTest
    @EnumSource
    void each_shape_has_the_lines_that_it_promises(Shape shape) {
        assertThat(MainCode.generate(shape, shape.lines, new Random(1)).stream()
                        .mapToLong(unit -> unit.text().lines().count())
                        .sum())
                .isBetween((long) shape.lines, shape.lines + 700L);
    }

    @Test
    void the_synthetic_record_is_valid_and_its_failing_tests_run_every_line() throws Exception {
        Path file = folder.resolve("record.zip");
        RecordWriter.write(SyntheticRecord.of(500, 400, 250, 1), file);

        RunRecord record = RecordReader.read(file);

        assertThat(record.tests()).hasSize(250);
        assertThat(record.mutants())
                .hasSize(400)
                .allMatch(mutant -> mutant.runs().size() <= 8 + 24);
        assertThat(record.failingTests().stream()
                        .flatMapToInt(test -> test.lines().ids())
                        .distinct()
                        .count())
                .isEqualTo(record.code().lines().size())
                .isBetween(500L, 600L);
    }

    private Map<Path, String> generated(String name, long seed) throws IOException {
        new Generator(Shape.SMALL, seed, folder.resolve(name)).write(300, 40);
        return files(folder.resolve(name));
    }

    private static Map<Path, String> files(Path root) throws IOException {
        List<Path> paths;
        try (Stream<Path> all = Files.walk(root)) {
            paths = all.filter(Files::isRegularFile).toList();
        }
        Map<Path, String> files = new TreeMap<>();
        for (Path path : paths) {
            files.put(root.relativize(path), Files.readString(path, StandardCharsets.ISO_8859_1));
        }
        return files;
    }
}
