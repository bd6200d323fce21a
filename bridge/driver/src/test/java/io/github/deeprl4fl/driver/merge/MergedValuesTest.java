package io.github.deeprl4fl.driver.merge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Shards;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Undoing;
import io.github.deeprl4fl.record.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MergedValuesTest {
    /** Each file has one line and one method. Only the test "red" fails. */
    private static Part shard(int number, List<String> files, List<String> tests, List<Values> values) {
        Stage stage = new Stage(Stage.VALUES, values.isEmpty() ? Stage.Status.FAILED : Stage.Status.COMPLETE, 1, null);
        Shards shards = new Shards(2, List.of(number), List.of());
        Code code = new Code(
                files.stream()
                        .map(file -> new Code.SourceFile(file, Code.Role.MAIN, new int[] {1}, null))
                        .toList(),
                IntStream.range(0, files.size())
                        .mapToObj(at -> new Code.Method(at, files.get(at), "f", "()V", LineSet.of(at)))
                        .toList());
        List<TestCase> cases = tests.stream()
                .map(name -> new TestCase(
                        name,
                        "T",
                        name,
                        null,
                        name.equals("red") ? Outcome.FAILED : Outcome.PASSED,
                        1,
                        null,
                        LineSet.of()))
                .toList();
        Manifest manifest = new Manifest(
                1, "test", Manifest.Origin.CAPTURE, List.of(stage), List.of(), List.of(), null, null, shards);
        Failures none = new Failures(List.of(), List.of());
        return new Part(
                Path.of("shard" + number),
                new RunRecord(
                        manifest, code, cases, none, List.of(), List.of(), Dependence.NONE, Undoing.NONE, values));
    }

    /** The value comes from line {@code a}, and fails at line {@code b}. */
    private static List<Values> values(int red, int green, int a, int b) {
        Values.Value value = new Values.Value(a, Values.Kind.LOCAL, "units", "500", 1, null);
        Values.Slice slice = new Values.Slice(
                Values.Start.ASSERTION,
                LineSet.of(a, b),
                a < b ? new int[] {1, 0} : new int[] {0, 1},
                List.of(new Values.Edge(a, b, Values.Link.DATA)),
                true,
                LineSet.of(b));
        List<Values.MethodCall> calls = List.of(new Values.MethodCall(a, 1, 1, List.of(value)));
        return List.of(new Values(red, green, calls, slice, new Values.Origin(false, a, null, null)));
    }

    private final Part withValues = shard(2, List.of("A", "B"), List.of("red", "green"), values(0, 1, 0, 1));

    @Test
    void values_that_only_a_smaller_shard_has_are_numbered_as_in_the_merged_record() {
        Part fuller = shard(1, List.of("C", "B", "A"), List.of("green", "other", "red"), List.of());

        RunRecord merged = Merger.merge(List.of(fuller, withValues));

        assertThat(merged.values()).usingRecursiveComparison().isEqualTo(values(2, 0, 2, 1));
        assertThat(merged.manifest().stages()).extracting(Stage::status).containsExactly(Stage.Status.COMPLETE);
    }

    @Test
    void a_slice_is_dropped_rather_than_kept_in_part() {
        Part withoutA = shard(1, List.of("B"), List.of("red", "other", "third"), List.of());

        assertThat(Merger.merge(List.of(withoutA, withValues)).values())
                .containsExactly(new Values(0, null, List.of(), null, null));
    }
}
