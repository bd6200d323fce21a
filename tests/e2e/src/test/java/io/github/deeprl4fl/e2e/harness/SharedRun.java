package io.github.deeprl4fl.e2e.harness;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/**
 * A scenario that runs at most once for each tool, when a test first asks. Keep it in a static field. The tests that
 * share it only read what it left.
 */
public final class SharedRun {
    private static final List<Path> FOLDERS = new ArrayList<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(SharedRun::deleteFolders));
    }

    /** Edits the copy of the fixture, runs commands in it, and returns the one whose output the tests read. */
    public interface Steps {
        Run in(Build build) throws Exception;
    }

    public record Result(Build build, Run run) {
        public Report report() throws IOException {
            return build.report();
        }

        public String output() throws IOException {
            return run.output();
        }
    }

    private final Map<Tool, FutureTask<Result>> results = new EnumMap<>(Tool.class);

    public SharedRun(String fixture, Steps steps) {
        for (Tool tool : Tool.values()) {
            Callable<Result> scenario = () -> {
                Build build = tool.open(fixture, folderUntilExit());
                return new Result(build, steps.in(build));
            };
            results.put(tool, new FutureTask<>(scenario));
        }
    }

    public static Path folderUntilExit() throws IOException {
        Path folder = Files.createTempDirectory("deeprl4fl-e2e");
        FOLDERS.add(folder);
        return folder;
    }

    /** If the steps failed, every test that asks fails with their error. */
    public Result with(Tool tool) throws Exception {
        FutureTask<Result> result = results.get(tool);
        result.run();
        return result.get();
    }

    private static void deleteFolders() {
        for (Path folder : FOLDERS) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
