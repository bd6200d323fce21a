package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardsIT {
    private static final int MUTANTS = 30;

    @TempDir
    static Path project;

    private static Library library;
    private static Report single;
    private static final List<Report> SHARDS = new ArrayList<>();

    @TempDir
    Path out;

    @BeforeAll
    static void run_once_whole_and_once_in_three_shards() throws Exception {
        library = Library.compiled(project, Library.DAY);
        String commit = "git init -q && git -c user.name=t -c user.email=t@example.com commit -q --allow-empty -m one";
        assertThat(new ProcessBuilder("sh", "-c", commit)
                        .directory(project.toFile())
                        .start()
                        .waitFor())
                .isZero();
        single = library.localize("single", "--mutants", "" + MUTANTS);
        for (int shard = 1; shard <= 3; shard++) {
            SHARDS.add(library.localize("" + shard, "--mutants", "" + MUTANTS, "--shard", shard + "/3"));
        }
    }

    private static Path record(Object folder) {
        return project.resolve(folder + "/record.zip");
    }

    private Run merge(Path... records) {
        return Run.inProcess(Stream.concat(Stream.of("merge", "--out", out.resolve("all.zip")), Stream.of(records))
                .toArray());
    }

    private Report merged(Path... records) throws Exception {
        Run run = merge(records);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Run.inProcess("rank", out.resolve("all.zip"), "--out", out).status())
                .isZero();
        return Run.reportIn(out);
    }

    private static Stage mutation(Report report) {
        return report.stages().stream()
                .filter(stage -> stage.name().equals(Stage.MUTATION))
                .findFirst()
                .orElseThrow();
    }

    private Path edited(Path file, UnaryOperator<RunRecord> edit) throws Exception {
        Path copy = out.resolve("edited.zip");
        RecordWriter.write(edit.apply(RecordReader.read(file)), copy);
        return copy;
    }

    @Test
    void the_merged_report_equals_the_single_runs_in_any_order_and_with_repeats() throws Exception {
        assertThat(SHARDS).allMatch(shard -> mutation(shard).mutants() > 0);
        assertThat(SHARDS.stream().mapToInt(shard -> mutation(shard).mutants()).sum())
                .isEqualTo(MUTANTS);

        assertThat(merged(record(3), record(1), record(2), record(1)))
                .usingRecursiveComparison()
                .ignoringFields("changes", "stages.seconds")
                .isEqualTo(single);
    }

    @Test
    void a_ranking_that_lacks_shards_says_so_until_they_are_added() throws Exception {
        assertThat(SHARDS.get(1).warnings()).anyMatch(warning -> warning.text().contains("Only shard 2 of 3"));
        assertThat(merge(record(1), record(3)).err()).contains("Shard 2 of 3 is missing");

        Report partial = merged(record(1), record(3));

        assertThat(partial.warnings()).extracting(Report.Warning::kind).contains("missing-shards");
        assertThat(mutation(partial).status()).isEqualTo(Stage.Status.PARTIAL);
        Report whole = merged(out.resolve("all.zip"), record(2));
        assertThat(mutation(whole).status()).isEqualTo(Stage.Status.COMPLETE);
        assertThat(whole.warnings()).isEqualTo(single.warnings());
        assertThat(whole.statements()).isEqualTo(single.statements());
    }

    @Test
    void a_shard_that_ran_no_mutants_counts_as_missing() throws Exception {
        library.localize("none", "--mutants", "0", "--shard", "2/3");

        assertThat(merge(record(1), record("none"), record(3)).err()).contains("Shard 2 of 3 is missing");
    }

    @Test
    void shards_on_a_clock_share_out_every_mutant_even_if_they_ran_other_tests() throws Exception {
        Report all = library.localize("all", "--stop-early", "false");
        library.localize("a", "--shard", "1/2");
        library.localize("b", "--shard", "2/2", "--exclude-tests", "PartsTest", "--exclude-tests", "ReturnTest");
        assertThat(RecordReader.read(record("b")).code().lines())
                .hasSizeLessThan(RecordReader.read(record("a")).code().lines().size());

        Report merged = merged(record("b"), record("a"));

        assertThat(mutation(merged).status()).isEqualTo(Stage.Status.COMPLETE);
        assertThat(merged.passingTests()).isEqualTo(all.passingTests());
        assertThat(changes(out.resolve("all.zip"))).containsExactlyInAnyOrderElementsOf(changes(record("all")));
    }

    private static List<String> changes(Path file) throws Exception {
        RunRecord record = RecordReader.read(file);
        return record.mutants().stream()
                .map(mutant -> record.code().lines().get(mutant.line())
                        + mutant.change()
                        + mutant.runs().stream()
                                .filter(run -> record.tests().get(run.test()).failed())
                                .map(run -> record.tests().get(run.test()).name() + run.outcome() + run.lines())
                                .toList())
                .toList();
    }

    @Test
    void a_message_that_differs_between_machines_is_not_put_down_to_a_mutant() throws Exception {
        Path elsewhere = edited(record(3), r -> {
            List<Failures.Failure> failures = new ArrayList<>(r.failures().failures());
            r.failingTests().forEach(test -> {
                Failures.Failure own = failures.get(test.failure());
                failures.set(
                        test.failure(), new Failures.Failure(own.type(), "on runner 3", own.frames(), own.cause()));
            });
            Failures changed = new Failures(r.failures().frames(), failures);
            return new RunRecord(
                    r.manifest(), r.code(), r.tests(), changed, r.traces(), r.mutants(), r.dependence(), r.undoing());
        });

        assertThat(merged(record(1), record(2), elsewhere).statements()).isEqualTo(single.statements());
    }

    @Test
    void records_of_other_commits_sources_or_runs_are_refused() throws Exception {
        Manifest m = RecordReader.read(record(2)).manifest();
        Manifest later = new Manifest(
                1, m.producer(), m.origin(), m.stages(), m.leftOut(), m.notes(), null, "abc1234", m.shards());
        assertRefused(edited(record(2), r -> r.with(later)), "different commits, " + m.commit() + " and abc1234");

        assertRefused(
                edited(record(2), r -> {
                    List<Code.SourceFile> files = r.code().files().stream()
                            .map(f -> new Code.SourceFile(f.path(), f.role(), f.lines(), f.text() + "// edited"))
                            .toList();
                    Code code = new Code(files, r.code().methods());
                    return new RunRecord(
                            m, code, r.tests(), r.failures(), r.traces(), r.mutants(), r.dependence(), r.undoing());
                }),
                "src/library/Calendar.java differs");
        assertRefused(record("single"), "3 shards");
        assertRefused(project.resolve("absent.zip"), "no such file");
    }

    private void assertRefused(Path second, String cause) {
        Run run = merge(record(1), second);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(second.toString(), cause);
        assertThat(out.resolve("all.zip")).doesNotExist();
    }
}
