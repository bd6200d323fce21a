package io.github.deeprl4fl.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every release must read the sample of format 1 in this way. */
class ContractTest {
    private final RunRecord record;

    ContractTest() throws RecordException {
        record = RecordReader.read(Path.of(System.getProperty("checkout"), "tests/contract/record-v1.zip"));
    }

    @Test
    void the_manifest_has_the_stages_and_the_test_that_was_left_out() {
        assertThat(record.manifest().stages())
                .hasSize(4)
                .contains(new Stage(Stage.MUTATION, Stage.Status.COMPLETE, 21.987, null, 34, 101L));
        assertThat(record.manifest().leftOut())
                .containsExactly(new Manifest.LeftOut("demo.CartTest.sometimes()", Manifest.Reason.NOT_REPRODUCED));
    }

    @Test
    void a_failing_row_has_its_lines_and_its_exception() {
        assertThat(record.failingTests())
                .extracting(TestCase::name)
                .containsExactly("demo.CartTest.ships(int, int)[2]", "demo.CartTest.swapped()");
        TestCase row = record.failingTests().get(0);

        assertThat(row.lines().ids().map(id -> record.code().lines().get(id).number()))
                .containsExactly(3, 7, 8, 9, 12, 13, 14, 15, 16, 18, 23, 26, 27);
        assertThat(record.failures().failures().get(row.failure()).message()).isEqualTo("expected: <50> but was: <55>");
    }

    @Test
    void mutants_keep_the_four_outcomes_apart() {
        assertThat(record.mutants())
                .hasSize(34)
                .flatExtracting(Mutant::runs)
                .hasSize(101)
                .extracting(Mutant.Run::outcome)
                .contains(Outcome.values());
        assertThat(record.mutants().get(0).runs())
                .extracting(Mutant.Run::test, Mutant.Run::outcome, Mutant.Run::errorLine)
                .containsExactly(
                        tuple(0, Outcome.FAILED, 13), tuple(1, Outcome.PASSED, null), tuple(3, Outcome.PASSED, null));
    }

    @Test
    void mutants_have_edits_only_in_the_later_sample() throws RecordException {
        Path later = Path.of(System.getProperty("checkout"), "tests/contract/record-v1-edits.zip");

        assertThat(record.mutants()).extracting(Mutant::edit).containsOnlyNulls();
        assertThat(RecordReader.read(later).mutants())
                .extracting(Mutant::edit)
                .allMatch(edit -> edit.kind() != null)
                .contains(
                        new Edit(Edit.Kind.CHANGE_BOUNDARY, null, "count < total", "<", "<=", null, null),
                        new Edit(Edit.Kind.REPLACE_CALL, Edit.Target.IMPLICIT, "valueOf", null, "null", null, null),
                        new Edit(Edit.Kind.USE_ARGUMENT, null, "max", null, null, 2, null),
                        new Edit(Edit.Kind.REMOVE_CASE, null, null, null, null, null, 14));
    }

    @Test
    void undone_changes_are_only_in_the_later_sample() throws RecordException {
        Path later = Path.of(System.getProperty("checkout"), "tests/contract/record-v1-changes.zip");
        Undoing.Comparison comparison =
                RecordReader.read(later).undoing().comparisons().get(0);

        assertThat(record.undoing()).isEqualTo(Undoing.NONE);
        assertThat(comparison.basis()).isEqualTo(Basis.PULL_REQUEST);
        assertThat(comparison.edits())
                .extracting(Hunk::line, Hunk::whole)
                .containsExactly(tuple(26, null), tuple(1, Hunk.Whole.ADDED));
        assertThat(comparison.trials()).extracting(Undoing.Trial::purpose).contains(Undoing.Purpose.values());
        assertThat(comparison.trials())
                .flatExtracting(Undoing.Trial::runs)
                .extracting(Undoing.Run::result)
                .contains(Undoing.Result.values());
        assertThat(comparison.undos().get(0).patchBytes())
                .asString(UTF_8)
                .contains("+        if (total < FREE_FROM) {");
    }

    @Test
    void values_and_slices_are_only_in_the_later_sample() throws RecordException {
        Path later = Path.of(System.getProperty("checkout"), "tests/contract/record-v1-values.zip");
        List<Values> values = RecordReader.read(later).values();
        Values total = values.get(3);

        assertThat(record.values()).isEmpty();
        assertThat(total.comparedWith()).isEqualTo(2);
        assertThat(total.calls().get(2).values())
                .contains(new Values.Value(7, Values.Kind.LOCAL, "sum", "50", 6, List.of("5", "10", "20")));
        assertThat(total.slice().edges()).contains(new Values.Edge(9, 11, Values.Link.SKIPPED));
        assertThat(values.get(1).slice().start()).isEqualTo(Values.Start.LAST_CALL);
        assertThat(values)
                .extracting(Values::origin)
                .containsExactly(
                        new Values.Origin(true, 12, null, "owner"),
                        null,
                        null,
                        new Values.Origin(false, 11, null, null),
                        new Values.Origin(true, null, 34, null));
    }

    @Test
    void paths_and_dependences_name_lines_by_id() {
        assertThat(record.traces().get(1).paths().get(2).invocations().get(0)).containsExactly(4, 5, 6, 7, 8, 6, 9);
        assertThat(record.traces().get(1).lastCalls()).endsWith(new Trace.Entry(4, 6, false));
        assertThat(record.dependence().edges())
                .hasSize(15)
                .contains(new Dependence.Edge(16, 17, Dependence.Kind.ARRAY));
        assertThat(record.dependence().calls()).containsExactly(new Call(9, 2));
    }
}
