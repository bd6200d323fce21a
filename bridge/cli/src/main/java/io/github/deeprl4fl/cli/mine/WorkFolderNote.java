package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.driver.builds.WorkFolder;
import io.github.deeprl4fl.launch.FileTrees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A file in the output folder that says where a run builds. With it, the next run can clear up after a kill even if it
 * works elsewhere or has nothing to build.
 */
final class WorkFolderNote {
    static final String FOLDER_PREFIX = "deeprl4fl-mine-";

    private final Path out;
    private final Path file;

    WorkFolderNote(Path out) {
        this.out = out;
        file = out.resolve(".scratch");
    }

    void write(WorkFolder work) throws IOException {
        Files.writeString(file, work.path() + "\n" + out.toRealPath());
    }

    /** A copy of the output folder has the note too, while the work folder may still serve the original. */
    void clearLeftovers() throws IOException {
        List<String> paths = Files.exists(file)
                ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                        .lines()
                        .toList()
                : List.of();
        if (paths.size() == 2
                && paths.get(0).matches(".*[/\\\\]" + FOLDER_PREFIX + "[\\d-]+")
                && paths.get(1).equals(out.toRealPath().toString())) {
            Path folder = Path.of(paths.get(0));
            if (FileTrees.isFolderOf(Files.getOwner(file), folder)) {
                WorkFolder.deleteAbandoned(folder);
                deleteIfGone(folder);
            }
        }
    }

    /** While the folder is still there, the note stays for the next run to try again. */
    void deleteIfGone(Path folder) {
        if (!Files.exists(folder)) {
            file.toFile().delete();
        }
    }
}
