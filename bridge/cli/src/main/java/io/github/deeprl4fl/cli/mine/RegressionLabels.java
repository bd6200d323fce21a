package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.driver.git.Git;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Labels a regression with the lines that its later fix changed, carried back to the failing commit. What the failing
 * commit changed, and what undoing it shows, have no say: they are the evidence that the labels are there to judge.
 */
final class RegressionLabels {
    private static final int MOST_LINES = 200;
    private static final int MOST_MEMBERS = 10;
    private static final int ID_DIGITS = 7;

    /** One of the two is null. */
    record Result(Fault fault, String whyNone) {
        static Result none(String why) {
            return new Result(null, why);
        }
    }

    private final Repository repository;
    private final String project;

    RegressionLabels(Repository repository, String project) {
        this.repository = repository;
        this.project = project;
    }

    /** Its commits must exist. */
    Result of(Regression regression) {
        if (regression.fix().isEmpty()) {
            return Result.none("the list names no fix");
        }
        try {
            String failing = repository.commit(regression.failing()).orElseThrow();
            String fix = repository.commit(regression.fix()).orElseThrow();
            Optional<String> parent = repository.commit(fix + "^");
            if (parent.isEmpty() || repository.isAncestor(fix, failing)) {
                return Result.none("its fix is not later than the failing commit");
            }
            return label(failing, parent.get(), repository.commits(fix, 1).get(0));
        } catch (Git.Failure e) {
            return Result.none(e.getMessage());
        }
    }

    private Result label(String failing, String parent, Commit fix) {
        Map<String, SourceDiff> diffs = new TreeMap<>();
        for (Repository.Edit edit : repository.edits(parent, fix.id())) {
            if (FileRole.of(edit.oldPath()) == FileRole.MAIN_JAVA) {
                SourceDiff.of(repository.blob(edit.before()), repository.blob(edit.after()))
                        .filter(diff -> !diff.isEmpty())
                        .ifPresent(diff -> diffs.put(edit.oldPath(), diff));
            }
        }
        long size = diffs.values().stream().mapToLong(SourceDiff::size).sum();
        if (size > MOST_LINES) {
            return Result.none("its fix is too large, with " + Words.count(size, "line"));
        }
        Labels atParent = Labels.of(diffs);
        return atParent.isEmpty()
                ? Result.none("its fix changes no existing main Java code")
                : carryBack(atParent, failing, parent, fix);
    }

    private Result carryBack(Labels labels, String failing, String parent, Commit fix) {
        Map<String, String> oldBlobs = repository.blobsAt(failing);
        Map<String, String> newBlobs = repository.blobsAt(parent);
        Map<String, String> oldPaths = new HashMap<>();
        if (!oldBlobs.keySet().containsAll(labels.files())) {
            repository.edits(failing, parent).forEach(edit -> oldPaths.put(edit.newPath(), edit.oldPath()));
        }
        Labels carried = new Labels(new ArrayList<>(), new ArrayList<>());
        long members = 0;
        for (String file : labels.files()) {
            String oldPath = oldPaths.getOrDefault(file, file);
            if (oldBlobs.containsKey(oldPath)) {
                members += compare(oldPath, oldBlobs.get(oldPath), newBlobs.get(file))
                        .map(earlier -> earlier.carry(labels.in(file), carried))
                        .orElse(0L);
            }
        }
        if (carried.isEmpty()) {
            return Result.none("its fix changes only code that the failing commit does not have");
        }
        if (members > MOST_MEMBERS) {
            return Result.none("its fix is too large, with changes to " + members + " methods or fields");
        }
        String id = project + "-" + failing.substring(0, ID_DIGITS);
        return new Result(Fault.of(project, id, fix, carried.distinct()), null);
    }

    private Optional<EarlierLines> compare(String oldPath, String oldBlob, String newBlob) {
        return SourceDiff.codeLines(repository.blob(oldBlob))
                .flatMap(earlier -> SourceDiff.codeLines(repository.blob(newBlob))
                        .map(later -> new EarlierLines(oldPath, earlier, later)));
    }
}
