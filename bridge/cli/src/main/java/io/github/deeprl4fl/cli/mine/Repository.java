package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.driver.git.Git;
import io.github.deeprl4fl.driver.run.UserError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The user's repository, which is only ever read.
 *
 * @param prefix the build's folder within it: empty, or ending in a slash
 */
record Repository(Git git, String prefix) {
    /** A file that two commits have, perhaps under two names. The paths start at the build's folder. */
    record Edit(String oldPath, String newPath, String before, String after) {}

    static Repository at(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new UserError(folder + " is not a folder. Name the top of a build in a git repository.");
        }
        Git git = new Git(folder, Map.of(), Git.NO_TIMEOUT);
        Git.Answer found = git.run("", "rev-parse", "--git-dir");
        if (found.status() != 0) {
            throw new UserError(folder + " is not in a git repository that git can read. Name the top of a build in a"
                    + " clone.\n" + found.err());
        }
        if (git.isShallow()) {
            throw new UserError(folder + " is a shallow clone, which lacks the history to mine."
                    + " Run \"git fetch --unshallow\" there.");
        }
        // Git is not allowed to download what one lacks.
        if (git.run("", "config", "--get-regexp", "^(remote\\..*\\.promisor|extensions\\.partialclone)$", "!false")
                        .status()
                == 0) {
            throw new UserError(folder + " is a partial clone, which lacks the old versions of its files."
                    + " Clone it again without --filter.");
        }
        return new Repository(git, git.prefix());
    }

    /** Newest first. */
    List<Commit> commits(String range, int most) {
        Git.Answer log = git.run(
                "",
                "log",
                "-z",
                "--raw",
                "--root",
                "--no-abbrev",
                "--no-renames",
                "--no-color",
                "--date-order",
                "--date=short",
                "--encoding=UTF-8",
                "--format=%H%x00%P%x00%cd%x00%B",
                "--max-count=" + most,
                "--end-of-options",
                range,
                "--");
        List<Commit> commits = log.status() == 0 ? parse(log.text()) : List.of();
        if (commits.isEmpty()) {
            throw new UserError(("There is no commit in \"" + range + "\". Give --range a branch, a tag or a range"
                            + " such as v1.0..main.\n" + log.err())
                    .strip());
        }
        return commits;
    }

    /** Each commit has four fields, and then two for each file: its modes and blobs after a colon, and its path. */
    private List<Commit> parse(String log) {
        List<Commit> commits = new ArrayList<>();
        Iterator<String> fields = List.of(log.split("\0", -1)).iterator();
        while (fields.hasNext()) {
            String field = fields.next().strip();
            if (field.startsWith(":")) {
                String[] parts = field.split(" ");
                String path = fields.next();
                if (path.startsWith(prefix)) {
                    commits.get(commits.size() - 1)
                            .changes()
                            .add(new Commit.Change(path.substring(prefix.length()), parts[2], parts[3]));
                }
            } else if (!field.isEmpty()) {
                List<String> parents = List.of(fields.next().split(" "));
                commits.add(new Commit(field, parents, fields.next(), fields.next(), new ArrayList<>()));
            }
        }
        return commits;
    }

    /** The files that were changed or renamed within the build's folder. */
    List<Edit> edits(String from, String to) {
        List<Edit> edits = new ArrayList<>();
        String before = from + ":" + prefix;
        String after = to + ":" + prefix;
        Iterator<String> fields = git.in(git.top())
                .entries("diff-tree", "-z", "-r", "--find-renames", "-l0", "--diff-filter=MR", before, after)
                .iterator();
        while (fields.hasNext()) {
            String[] parts = fields.next().split(" ");
            String oldPath = fields.next();
            edits.add(new Edit(oldPath, parts[4].startsWith("R") ? fields.next() : oldPath, parts[2], parts[3]));
        }
        return edits;
    }

    /** A commit counts as its own ancestor. */
    boolean isAncestor(String older, String newer) {
        return git.run("", "merge-base", "--is-ancestor", older, newer).status() == 0;
    }

    byte[] blob(String id) {
        return git.run("", "cat-file", "blob", id).checked().out();
    }

    /** The full id of a revision, if it is a commit. */
    Optional<String> commit(String revision) {
        return git.line("rev-list", "--max-count=1", "--end-of-options", revision + "^{commit}", "--");
    }

    /** Each file below the build's folder, by its path from there, with its blob's id. */
    Map<String, String> blobsAt(String commit) {
        Map<String, String> blobs = new TreeMap<>();
        for (String entry : git.entries("ls-tree", "-z", "-r", "--full-tree", commit)) {
            String[] fields = entry.split("[ \t]", 4);
            if (fields[1].equals("blob") && fields[3].startsWith(prefix)) {
                blobs.put(fields[3].substring(prefix.length()), fields[2]);
            }
        }
        return blobs;
    }

    /** Whether any file of the build has this text. */
    boolean mentions(String commit, String text) {
        return git.run("", "grep", "--quiet", "--fixed-strings", "-e", text, commit)
                        .status()
                == 0;
    }

    /** The names in the build's folder. */
    List<String> filesAt(String commit) {
        return List.of(git.run("", "ls-tree", "-z", "--name-only", "--full-tree", commit + ":" + prefix)
                .text()
                .split("\0"));
    }
}
