package io.github.deeprl4fl.cli.mine;

import com.google.gson.Gson;
import io.github.deeprl4fl.cli.mine.RegressionEntry.Attempt;
import io.github.deeprl4fl.cli.mine.RegressionEntry.Patch;
import io.github.deeprl4fl.driver.builds.BuildRunner;
import io.github.deeprl4fl.record.AtomicFile;
import io.github.deeprl4fl.record.RecordException;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.record.Undoing;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Runs our plugin after a regression's red build, keeps what it wrote, and has the real build try each patch. */
final class RegressionCapture {
    static final String RECORD = "record.zip";
    private static final String REPORT = "report.json";
    private static final String KEPT_FILES = "{" + RECORD + "," + REPORT + ",undo-*.patch}";

    /** The part of {@code report.json} that says what the user was told. */
    private record Told(List<FailingTest> failingTests, List<Claim> verdicts) {}

    private record FailingTest(String name) {}

    private record Claim(String kind, List<Integer> tests, String patch) {}

    /** The tests that fail in the record, once there is one. */
    List<String> failedTests = List.of();

    private final RegressionClone clone;
    private final TestBuilds builds;
    private final BuildOptions options;
    private final Path folder;

    RegressionCapture(Reproduction reproduction, BuildOptions options, Path folder) {
        clone = reproduction.clone;
        builds = reproduction.builds;
        this.options = options;
        this.folder = folder;
    }

    /** A run that fails is a miss, and no reason to drop the regression. */
    Attempt attempt(List<String> failingTests, boolean onlyTheirClasses) throws IOException, InterruptedException {
        Files.deleteIfExists(folder.resolve(Fault.FILE));
        for (Path stale : keptFilesIn(folder)) {
            Files.delete(stale);
        }
        BuildRunner.Outcome build = runPlugin(onlyTheirClasses ? failingTests : List.of());
        Path log = folder.resolve("capture.log");
        OutputFiles.write(log, build.log().text());
        Optional<Path> written =
                PluginCall.recordIn(clone.copy).filter(file -> Files.exists(file.resolveSibling(REPORT)));
        if (build.timedOut() || written.isEmpty()) {
            PluginCall.requirePlugin(build.log(), log, options.offline);
            return Attempt.inVain(
                    build.timedOut()
                            ? "the capture ran out of time"
                            : build.log().cause());
        }
        for (Path file : keptFilesIn(written.get().getParent())) {
            AtomicFile.write(folder.resolve(file.getFileName()), out -> Files.copy(file, out));
        }
        try {
            RunRecord record = RecordReader.read(folder.resolve(RECORD));
            failedTests = record.failingTests().stream()
                    .map(RegressionCapture::nameOf)
                    .distinct()
                    .toList();
            return judge(failingTests, record);
        } catch (RecordException e) {
            return Attempt.inVain(e.getMessage());
        }
    }

    private BuildRunner.Outcome runPlugin(List<String> tests) throws IOException, InterruptedException {
        Map<String, String> driverOptions = options.driverOptions();
        driverOptions.put("changedSince", clone.passing);
        if (!options.excludeTests.isEmpty()) {
            driverOptions.put("excludeTests", String.join(",", options.excludeTests));
        }
        return builds.run(PluginCall.arguments(builds.tool, driverOptions), tests, options.timeout());
    }

    private Attempt judge(List<String> failingTests, RunRecord record) throws IOException, InterruptedException {
        Told told = new Gson().fromJson(Files.readString(folder.resolve(REPORT)), Told.class);
        List<Claim> claims = Objects.requireNonNullElse(told.verdicts, List.of());
        List<Patch> patches = new ArrayList<>();
        for (Claim claim : claims) {
            if (claim.patch != null) {
                Set<String> names = claim.tests.stream()
                        .map(index -> told.failingTests.get(index).name)
                        .collect(Collectors.toSet());
                patches.add(check(claim.patch, names, record));
            }
        }
        Set<String> unmended = new TreeSet<>(failingTests);
        patches.stream().filter(Patch::works).forEach(patch -> patch.tests().forEach(unmended::remove));
        if (unmended.isEmpty()) {
            return new Attempt(true, patches, null);
        }
        List<String> kinds = claims.stream().map(Claim::kind).distinct().toList();
        return new Attempt(
                false,
                patches,
                "no patch works for " + Words.someOf(unmended) + " (verdicts: "
                        + (kinds.isEmpty() ? "none" : String.join(", ", kinds)) + ")");
    }

    /** @param names of its tests, as the report and the record have them */
    private Patch check(String file, Set<String> names, RunRecord record) throws IOException, InterruptedException {
        List<Integer> indexes = record.failingIndexes().stream()
                .filter(index -> names.contains(record.tests().get(index).name()))
                .toList();
        List<String> tests = indexes.stream()
                .map(record.tests()::get)
                .map(RegressionCapture::nameOf)
                .distinct()
                .toList();
        double seconds = record.undoing().comparisons().stream()
                .flatMap(comparison -> comparison.undos().stream())
                .filter(undo -> undo.tests().stream().anyMatch(indexes::contains))
                .mapToDouble(Undoing.Undo::seconds)
                .max()
                .orElseThrow(() -> new IllegalStateException("The record has no undo for " + file));
        byte[] patch = Files.readAllBytes(folder.resolve(file));
        clone.copy.checkOut(clone.failing);
        boolean works = false;
        if (clone.applyInBuild(patch)) {
            TestBuilds.Result result = builds.run(tests, options.timeout());
            OutputFiles.write(
                    folder.resolve(file.replace(".patch", ".log")),
                    result.build().log().text());
            works = result.passes(tests);
        }
        return new Patch(file, tests, works, clone.changedLines(patch), seconds);
    }

    private static String nameOf(TestCase test) {
        return test.className() + "#" + test.method();
    }

    private static List<Path> keptFilesIn(Path parent) throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(parent, KEPT_FILES)) {
            found.forEach(files::add);
        }
        return files;
    }
}
