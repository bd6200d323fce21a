package io.github.deeprl4fl.cli.mine;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import io.github.deeprl4fl.driver.run.UserError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code mining.json}: what became of each commit, which is also what a later run goes on from. */
record Journal(int formatVersion, String project, List<Entry> commits) {
    static final int FORMAT_VERSION = 1;

    /** A verdict that took no build is reached anew by each run, whose options may differ. */
    record Entry(String commit, String date, String subject, Verdict verdict, String detail, int builds, long seconds) {
        static Entry of(Commit commit, Verdict verdict, String detail, int builds, long seconds) {
            return new Entry(commit.id(), commit.date(), commit.subject(), verdict, detail, builds, seconds);
        }

        String outcome() {
            return verdict.words + (detail == null ? "" : ": " + detail);
        }
    }

    static Journal read(Path file) throws IOException {
        Gson json = new Gson();
        try {
            JsonObject tree =
                    json.fromJson(new String(Files.readAllBytes(file), StandardCharsets.UTF_8), JsonObject.class);
            Integer version = tree == null ? null : json.fromJson(tree.get("formatVersion"), Integer.class);
            if (version != null && version > FORMAT_VERSION) {
                throw new UserError(file + " has format version " + version + ", and this release reads up to "
                        + FORMAT_VERSION + ". Use a newer DeepRL4FL.");
            }
            Journal journal = version == null ? null : json.fromJson(tree, Journal.class);
            if (journal == null || !journal.isWhole()) {
                throw new JsonParseException("a field is missing or has an unknown value");
            }
            return journal;
        } catch (JsonParseException e) {
            throw new UserError(
                    file + " is damaged (" + e.getMessage().lines().findFirst().orElse("")
                            + "). Mend it, or delete it to try every candidate again.",
                    e);
        }
    }

    private boolean isWhole() {
        return project != null
                && commits != null
                && commits.stream().allMatch(entry -> entry != null && entry.commit != null && entry.verdict != null);
    }
}
