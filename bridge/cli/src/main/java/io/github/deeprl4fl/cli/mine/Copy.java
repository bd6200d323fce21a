package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.launch.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A clone of the user's repository that shares no file with it, and has no remote that leads back. */
final class Copy {
    private final Git git;
    private final String prefix;

    Copy(Repository repository, Path scratch) {
        // Gradle names a project after its folder.
        Path folder = scratch.resolve("copy").resolve(nameOf(repository.top()));
        git = new Git(folder);
        prefix = repository.prefix();
        new Git(scratch)
                .text(
                        "clone",
                        "--quiet",
                        "--no-checkout",
                        "--no-hardlinks",
                        "--template=",
                        "--origin=origin",
                        "--",
                        repository.gitFolder().toString(),
                        folder.toString());
        git.text("remote", "remove", "origin");
    }

    static String nameOf(Path folder) {
        Path named = folder.endsWith(".git") ? folder.getParent() : folder;
        return named.getFileName() == null
                ? "project"
                : named.getFileName().toString().replaceFirst("\\.git$", "");
    }

    Path buildFolder() {
        return git.folder().resolve(prefix);
    }

    /** Nothing of an earlier build stays, since a stale class or test result would falsify this one. */
    void checkOutFix(Commit fix) throws IOException {
        try (Stream<Path> files = Files.list(git.folder())) {
            for (Path file : files.filter(file -> !file.endsWith(".git")).toList()) {
                FileTrees.delete(file);
            }
        }
        git.text("checkout", "--quiet", "--force", "--detach", fix.id());
    }

    /** The fix, with its main code as the parent had it. */
    void checkOutFault(Commit fix) throws IOException {
        checkOutFix(fix);
        String paths = fix.changes(FileRole.MAIN_JAVA).stream()
                .map(change -> prefix + change.path())
                .collect(Collectors.joining("\0"));
        git.require(
                paths, "checkout", "--quiet", fix.parents().get(0), "--pathspec-from-file=-", "--pathspec-file-nul");
    }

    /** What the fix did to the main code, while the fault is checked out. */
    byte[] patch() {
        return git.require("", "diff-index", "--cached", "--patch", "-R", "HEAD")
                .out();
    }

    /** A build may keep its output anywhere. */
    Optional<Path> record() {
        return Stream.of(git.text("ls-files", "-z", "--others").split("\0"))
                .filter(file -> file.endsWith("deeprl4fl/record.zip"))
                .findFirst()
                .map(git.folder()::resolve);
    }
}
