package io.github.deeprl4fl.cli.mine;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import io.github.deeprl4fl.cli.mine.RegressionEntry.Attempt;
import io.github.deeprl4fl.driver.builds.PrivateCopy;
import io.github.deeprl4fl.driver.builds.WorkFolder;
import io.github.deeprl4fl.launch.FileTrees;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One run over a list: reproduces each regression that no earlier run has settled, captures it, and measures. */
final class RegressionMiner {
    private final RegressionOptions options;
    private final BuildOptions building;
    private final RegressionResults results;
    private final String project;
    private final Consumer<String> progress;

    /** @param project for {@code fault.json}; null for the name of each build's folder */
    RegressionMiner(
            RegressionOptions options,
            BuildOptions building,
            RegressionResults results,
            String project,
            Consumer<String> progress) {
        this.options = options;
        this.building = building;
        this.results = results;
        this.project = project;
        this.progress = progress;
    }

    boolean isOpen(Regression regression, boolean retry) {
        RegressionEntry entry = results.entryOf(regression);
        return entry.reproduces()
                ? needsCapture(entry, retry) || needsBaseline(entry)
                : retry || entry.outcome() == RegressionOutcome.WAITING;
    }

    private boolean needsCapture(RegressionEntry entry, boolean retry) {
        return !options.noCapture && (entry.ours() == null || retry && !Files.exists(recordOf(entry)));
    }

    private boolean needsBaseline(RegressionEntry entry) {
        return options.baselines && entry.eachHunk() == null;
    }

    private Path recordOf(RegressionEntry entry) {
        return results.folderOf(entry.listed()).resolve(RegressionCapture.RECORD);
    }

    void settleAll(List<Regression> open, Map<String, Repository> repositories, Path parent, boolean retry)
            throws IOException, InterruptedException {
        int done = 0;
        for (Regression regression : open) {
            progress.accept("[" + ++done + "/" + open.size() + "] " + regression.id());
            new WorkFolderNote(results.folder).workIn(parent, progress, work -> {
                RegressionEntry entry = settle(regression, repositories.get(regression.repo()), work, retry);
                work.checkNotDeleted();
                results.save(entry);
                progress.accept("  " + describe(entry));
            });
        }
    }

    private RegressionEntry settle(Regression regression, Repository repository, WorkFolder work, boolean retry)
            throws IOException, InterruptedException {
        RegressionEntry earlier = results.entryOf(regression);
        Path folder = Files.createDirectories(results.folderOf(regression));
        Reproduction reproduction = new Reproduction(regression, building, folder);
        RegressionEntry entry = reproduction.attempt(repository, work);
        if (!entry.reproduces() && earlier.reproduces()) {
            progress.accept(
                    "warning: It did not reproduce this time (" + describe(entry) + "). Its earlier results stay.");
            return earlier;
        }
        if (!entry.reproduces()) {
            return entry;
        }
        if (options.noCapture && !needsBaseline(earlier)) {
            work.checkNotDeleted();
            keep(reproduction.clone.copy.top(), folder.resolve("clone"));
        }
        Attempt ours = earlier.ours();
        String unlabelled = earlier.unlabelled();
        if (needsCapture(earlier, retry)) {
            String name = project == null ? PrivateCopy.nameOf(repository.git().folder()) : project;
            RegressionLabels.Result labels = new RegressionLabels(repository, name).of(regression);
            RegressionCapture capture = new RegressionCapture(reproduction, building, folder);
            ours = capture.attempt(entry.failingTests(), options.onlyNamedTests);
            unlabelled = label(labels, capture.failedTests, entry);
        }
        return entry.with(
                ours,
                needsBaseline(earlier)
                        ? SingleHunks.attempt(reproduction, entry.failingTests(), building)
                        : earlier.eachHunk(),
                unlabelled);
    }

    /** Returns why there is no {@code fault.json}, or null. Training refuses one whose record shows no failure. */
    private String label(RegressionLabels.Result labels, List<String> failedTests, RegressionEntry entry)
            throws IOException {
        if (labels.fault() == null) {
            return labels.whyNone();
        }
        if (failedTests.stream().noneMatch(entry.failingTests()::contains)) {
            return "the capture recorded no failure of its tests";
        }
        labels.fault().writeTo(results.folderOf(entry.listed()));
        List<String> others = failedTests.stream()
                .filter(test -> !entry.failingTests().contains(test))
                .toList();
        if (!others.isEmpty()) {
            progress.accept("warning: Other tests fail in its record too, which would mislead training ("
                    + Words.someOf(others) + "). Delete " + recordOf(entry) + ", and add --retry and --exclude-tests.");
        }
        return null;
    }

    /** A clone that is already there may hold the user's own experiments. */
    private void keep(Path clone, Path place) throws IOException {
        if (Files.exists(place)) {
            progress.accept("warning: " + place + " is from an earlier run, and was not replaced.");
            return;
        }
        // It may lie on another disk, where a folder cannot simply be moved.
        Path partial = place.resolveSibling(".clone");
        FileTrees.delete(partial);
        try (Stream<Path> files = Files.walk(clone)) {
            for (Path file : files.toList()) {
                Files.copy(file, partial.resolve(clone.relativize(file)), COPY_ATTRIBUTES, NOFOLLOW_LINKS);
            }
        }
        Files.move(partial, place);
    }

    private static String describe(RegressionEntry entry) {
        if (!entry.reproduces()) {
            return entry.outcome().words + (entry.detail() == null ? "" : ": " + entry.detail());
        }
        String reproduced = "reproduced by " + Words.count(entry.failingTests().size(), "test");
        Attempt ours = entry.ours();
        if (ours == null) {
            return reproduced;
        }
        return reproduced + "; "
                + (ours.mends()
                        ? "mended by undoing " + Words.count(ours.lines(), "line")
                        : "not mended: " + ours.detail())
                + (entry.unlabelled() == null ? "" : "; no labels: " + entry.unlabelled());
    }
}
