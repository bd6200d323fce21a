package io.github.deeprl4fl.driver.commands;

import io.github.deeprl4fl.driver.run.TemporaryFolder;
import io.github.deeprl4fl.driver.run.UserError;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Collects one test's counters apart from the user's own, and has gcov turn them into JSON. */
final class Gcov {
    private static final int FILES_A_CALL = 200;
    private static final String REMEDY =
            " Name the gcov of the compiler that built the program, GCC 9 or later, with --gcov.";

    private final String executable;
    private final Path scratch;
    private final Path answer;
    private final Map<Path, Long> builtMillis = new HashMap<>();
    private Path counters;

    Gcov(String executable, Path scratch) {
        this.executable = executable;
        this.scratch = scratch;
        answer = scratch.resolve("gcov.json");
    }

    /** Each run gets a new folder, since a process of the last one may still be about to write. */
    void prepare(Map<String, String> environment) throws IOException {
        if (counters != null) {
            TemporaryFolder.delete(counters.toFile());
        }
        counters = Files.createTempDirectory(scratch, "counters");
        environment.put("GCOV_PREFIX", counters.toString());
        environment.remove("GCOV_PREFIX_STRIP");
    }

    boolean hasSeenCounters() {
        return !builtMillis.isEmpty();
    }

    /** When the objects named after this source were last compiled, or for a header, any object. */
    long builtMillis(Path source) {
        String stem = source.getFileName().toString().replaceFirst("\\.c$", "");
        Pattern own = Pattern.compile("(.*-)?" + Pattern.quote(stem) + "(\\.c)?\\.gcno");
        return builtMillis.keySet().stream()
                .filter(notes -> own.matcher(notes.getFileName().toString()).matches())
                .mapToLong(builtMillis::get)
                .max()
                .orElseGet(() -> Collections.max(builtMillis.values()));
    }

    /** Writes gzipped JSON documents, one for each object. False if the test left no counters. */
    boolean writeTo(Path file) throws IOException {
        List<String> data = dataFiles();
        try (OutputStream out = new QuickGzip(Files.newOutputStream(file))) {
            for (int first = 0; first < data.size(); first += FILES_A_CALL) {
                call(data.subList(first, Math.min(data.size(), first + FILES_A_CALL)));
                Files.copy(answer, out);
            }
        }
        return !data.isEmpty();
    }

    /** Each lies below the prefix at its object's full path, and gcov wants the compiler's notes beside it. */
    private List<String> dataFiles() throws IOException {
        List<String> files = new ArrayList<>();
        try (Stream<Path> all = Files.walk(counters)) {
            for (Path data : all.filter(file -> file.toString().endsWith(".gcda"))
                    .sorted()
                    .toList()) {
                Path link = data.resolveSibling(data.getFileName().toString().replaceFirst("gcda$", "gcno"));
                Path notes = counters.getRoot().resolve(counters.relativize(link));
                if (!Files.isRegularFile(notes)) {
                    throw new UserError("The compiler's notes " + notes
                            + " are missing. Build the program again, and leave the build's folder in place.");
                }
                builtMillis.put(notes, Files.getLastModifiedTime(notes).toMillis());
                Files.createSymbolicLink(link, notes);
                files.add(data.toString());
            }
        }
        return files;
    }

    private void call(List<String> data) throws IOException {
        List<String> command = new ArrayList<>(List.of(executable, "--json-format", "--stdout"));
        command.addAll(data);
        Child gcov;
        try {
            gcov = Child.run(new ProcessBuilder(command).redirectOutput(answer.toFile()), Duration.ofMinutes(5));
        } catch (IOException e) {
            throw new UserError(executable + " could not be started." + REMEDY, e);
        }
        if (gcov.output().contains("stamp mismatch")) {
            throw new UserError("The program is older than its objects (" + gcov.output() + "). Build it again.");
        } else if (!gcov.succeeded()) {
            throw new UserError(executable + " failed (" + gcov.output() + ")." + REMEDY);
        }
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
