package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.cli.Main;
import io.github.deeprl4fl.driver.builds.BuildTool;
import io.github.deeprl4fl.driver.builds.PrivateCopy;
import io.github.deeprl4fl.driver.run.UserError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "mine",
        description = {
            "Finds fixed bugs in a git history, and records each one for train and evaluate.",
            "With --regressions, it captures and labels known regressions, and checks the patches that undo them.",
            "It builds old commits in a copy, and runs their tests and mutants of their code with your rights."
        })
public final class MineCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Parameters(
            arity = "0..1",
            paramLabel = "BUILD",
            description = "The top of a Maven or Gradle build in a git repository. Default: the current folder.")
    Path folder = Path.of("");

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Where the bugs go. A later run with the same folder goes on from there.")
    Path out;

    @Option(names = "--project", paramLabel = "NAME", description = "The bugs' project. Default: the folder's name.")
    String project;

    @Option(names = "--dry-run", description = "List the candidates, and build none.")
    boolean dryRun;

    @Option(
            names = "--limit",
            paramLabel = "N",
            converter = Count.class,
            description = "Build at most N more candidates, newest first.")
    int limit = Integer.MAX_VALUE;

    @Option(names = "--retry", description = "Build again the candidates whose builds failed or ran out of time.")
    boolean retry;

    @Mixin
    ScreenOptions screening;

    @ArgGroup(exclusive = false)
    RegressionOptions regressions;

    @Mixin
    BuildOptions building;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            description = "Where the copy is made, outside the repository. Default: the temporary folder.")
    Path work = Path.of(System.getProperty("java.io.tmpdir"));

    @Override
    public Integer call() throws InterruptedException {
        building.check();
        try {
            if (regressions == null) {
                mine(Repository.at(real(folder)));
            } else {
                mineRegressions();
            }
            return 0;
        } catch (IOException | UncheckedIOException e) {
            throw new UserError(
                    "A file could not be read or written (" + e + "). Check --out and --work, their permissions and"
                            + " the free disk space.",
                    e);
        }
    }

    private void mine(Repository repository) throws IOException, InterruptedException {
        List<Commit> history = repository.commits(screening.range, screening.commits);
        requireBuildFile(repository, history.get(0));
        requireWorkOutside(repository);
        String name = project == null ? PrivateCopy.nameOf(repository.git().folder()) : project;
        try (Results results = new Results(out, name)) {
            new WorkFolderNote(out).clearLeftovers();
            Miner miner = new Miner(repository, results, line -> Main.print(main.err, line));
            List<Candidate> candidates = miner
                    .openCandidates(history, new Screen(repository, screening, building.tools(), history), retry)
                    .stream()
                    .limit(limit)
                    .toList();
            if (dryRun) {
                candidates.forEach(candidate -> Main.print(main.out, Miner.describe(candidate.commit())));
            } else if (!candidates.isEmpty()) {
                miner.build(candidates, building, work);
            }
            List<Journal.Entry> entries = history.stream().map(results::entryOf).toList();
            Main.print(main.out, String.join("\n", YieldTable.lines(entries, results)));
            requireAWorkingBuild(entries, results);
        }
    }

    private void mineRegressions() throws IOException, InterruptedException {
        List<Regression> listed = RegressionList.read(regressions.list);
        Map<String, Repository> repositories = new HashMap<>();
        for (String repo : listed.stream().map(Regression::repo).distinct().toList()) {
            repositories.put(
                    repo, Repository.at(real(repo.isEmpty() ? folder : regressions.list.resolveSibling(repo))));
            requireWorkOutside(repositories.get(repo));
        }
        try (RegressionResults results = new RegressionResults(out)) {
            new WorkFolderNote(out).clearLeftovers();
            RegressionMiner miner =
                    new RegressionMiner(regressions, building, results, project, line -> Main.print(main.err, line));
            List<Regression> open = listed.stream()
                    .filter(regression -> miner.isOpen(regression, retry))
                    .limit(limit)
                    .toList();
            if (dryRun) {
                open.forEach(regression -> Main.print(main.out, regression.id()));
            } else {
                miner.settleAll(open, repositories, work, retry);
            }
            List<RegressionEntry> entries =
                    listed.stream().map(results::entryOf).toList();
            Main.print(main.out, String.join("\n", RegressionTable.lines(entries, results.journal())));
            if (!dryRun && entries.stream().noneMatch(RegressionEntry::reproduces)) {
                throw new UserError("No regression has reproduced. Read why in " + results.journal()
                        + " and in the logs beside it, mend that, and add --retry.");
            }
        }
    }

    /** Maven and Gradle look for settings in the folders above a build. */
    private void requireWorkOutside(Repository repository) throws IOException {
        if (real(work).startsWith(repository.git().top())) {
            throw new UserError("The copy would be made in " + work + ", inside the repository. Name another --work.");
        }
    }

    private void requireBuildFile(Repository repository, Commit newest) {
        if (BuildTool.firstOf(building.tools(), repository.filesAt(newest.id())).isEmpty()) {
            List<String> names = building.tools().stream()
                    .flatMap(tool -> tool.buildFiles.stream())
                    .toList();
            throw new UserError(repository.git().folder() + " has no build file (" + String.join(", ", names)
                    + ") in commit " + newest.shortId() + ". Name the top folder of a Maven or Gradle build.");
        }
    }

    /** Otherwise "0 bugs" would pass for a finding. */
    private void requireAWorkingBuild(List<Journal.Entry> entries, Results results) {
        List<Verdict> verdicts = entries.stream()
                .filter(entry -> entry.builds() > 0)
                .map(Journal.Entry::verdict)
                .toList();
        if (!dryRun
                && !verdicts.isEmpty()
                && List.of(Verdict.BUILD_FAILED, Verdict.TIMED_OUT).containsAll(verdicts)) {
            throw new UserError(
                    "No candidate could be built. Read why in " + results.logs() + ", mend that, and add --retry.");
        }
    }

    /** Without links, as far as the path exists. */
    private static Path real(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        return Files.exists(absolute) || absolute.getParent() == null
                ? absolute.toRealPath()
                : real(absolute.getParent()).resolve(absolute.getFileName()).normalize();
    }
}
