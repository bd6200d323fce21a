package io.github.deeprl4fl.cli.mine;

import java.util.List;

/**
 * A commit, with the files that it changed below the build's folder.
 *
 * @param date the day on which it was committed, as {@code 2024-01-31}
 */
record Commit(String id, List<String> parents, String date, String message, List<Change> changes) {
    private static final int SHORT_ID = 10;

    /** The path starts at the build's folder. The versions are blob ids, all zeros where the file is absent. */
    record Change(String path, String before, String after) {
        boolean addsOrRemoves() {
            return before.matches("0+") || after.matches("0+");
        }

        Change undone() {
            return new Change(path, after, before);
        }
    }

    String shortId() {
        return shorten(id);
    }

    static String shorten(String id) {
        return id.substring(0, Math.min(SHORT_ID, id.length()));
    }

    String subject() {
        return message.strip().lines().findFirst().orElse("");
    }

    List<Change> changes(FileRole role) {
        return changes.stream()
                .filter(change -> FileRole.of(change.path()) == role)
                .toList();
    }
}
