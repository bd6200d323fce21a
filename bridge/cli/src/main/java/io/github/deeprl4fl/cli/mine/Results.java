package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.driver.builds.BuildLog;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.record.AtomicFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The output folder, which one run at a time holds. Each file in it is whole or absent, whenever a run dies. */
final class Results implements AutoCloseable {
    final Path folder;
    final String project;
    private final FileChannel lock;
    private final Map<String, Journal.Entry> entries = new LinkedHashMap<>();

    Results(Path folder, String project) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.project = project;
        lock = OutputFiles.lock(folder, this::resume);
    }

    private void resume() throws IOException {
        if (Files.exists(journal())) {
            Journal earlier = Journal.read(journal());
            if (!earlier.project().equals(project)) {
                throw new UserError(folder + " holds the bugs of \"" + earlier.project() + "\", and this is \""
                        + project + "\". Name another --out, or that project with --project.");
            }
            earlier.commits().forEach(this::put);
        }
    }

    Path journal() {
        return folder.resolve("mining.json");
    }

    Path logs() {
        return folder.resolve("logs");
    }

    /** Null for a commit that no run has looked at. */
    Journal.Entry entryOf(Commit commit) {
        return entries.get(commit.id());
    }

    void put(Journal.Entry entry) {
        entries.put(entry.commit(), entry);
    }

    void saveJournal() throws IOException {
        OutputFiles.writeJson(journal(), new Journal(Journal.FORMAT_VERSION, project, List.copyOf(entries.values())));
    }

    Path keepLog(Commit commit, BuildLog log) throws IOException {
        OutputFiles.write(logOf(commit), log.text());
        return logOf(commit);
    }

    void dropLog(Commit commit) throws IOException {
        Files.deleteIfExists(logOf(commit));
    }

    /** {@code fault.json} comes last, since that is what makes a folder a bug. */
    void keepBug(Candidate candidate, Captures.Capture capture) throws IOException {
        Commit fix = candidate.commit();
        Path bug = folder.resolve(fix.shortId());
        AtomicFile.write(bug.resolve("record.zip"), out -> Files.copy(capture.file(), out));
        AtomicFile.write(bug.resolve("fix.diff"), out -> out.write(capture.patch()));
        Fault.of(project, fix.shortId(), fix, candidate.labels()).writeTo(bug);
    }

    private Path logOf(Commit commit) {
        return logs().resolve(commit.shortId() + ".log");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
