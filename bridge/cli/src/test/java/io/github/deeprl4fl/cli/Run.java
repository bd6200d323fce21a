package io.github.deeprl4fl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import io.github.deeprl4fl.record.RecordException;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.OchiaiRanking;
import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Reports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One run of the command, with the real native library. */
record Run(int status, String out, String err) {
    static final Path CHECKOUT = Path.of(System.getProperty("checkout"));
    static final Path SAMPLE_RECORD = CHECKOUT.resolve("tests/contract/record-v1.zip");
    static final Path RECORD_WITH_VALUES = CHECKOUT.resolve("tests/contract/record-v1-values.zip");
    static final Path RECORD_WITH_CHANGES = CHECKOUT.resolve("tests/contract/record-v1-changes.zip");
    static final Path DIST = CHECKOUT.resolve("bridge/cli/target/dist");

    static Run inProcess(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        int status = Main.run(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), words);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Through the distribution's script, and without the library path that the project's own build has. */
    static Run installed(Path folder, Map<String, String> environment, Object... arguments)
            throws IOException, InterruptedException {
        return through(List.of(), folder, environment, arguments);
    }

    /** With 2 GiB for all that the process writes to, be it the JVM's heap or the native library's. */
    static Run capped(Path folder, Object... arguments) throws IOException, InterruptedException {
        return cappedAt(2048, folder, Map.of(), arguments);
    }

    static Run cappedAt(int mebibytes, Path folder, Map<String, String> environment, Object... arguments)
            throws IOException, InterruptedException {
        return inShell("ulimit -d " + mebibytes * 1024 + " && exec \"$@\"", folder, environment, arguments);
    }

    /** The script gets the command as its arguments. */
    static Run inShell(String script, Path folder, Map<String, String> environment, Object... arguments)
            throws IOException, InterruptedException {
        return through(List.of("sh", "-c", script, "sh"), folder, environment, arguments);
    }

    private static Run through(List<String> wrapper, Path folder, Map<String, String> environment, Object... arguments)
            throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(wrapper, List.of(DIST.resolve("bin/deeprl4fl")), List.of(arguments))
                                .flatMap(List::stream)
                                .map(Object::toString)
                                .toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().remove("LD_LIBRARY_PATH");
        builder.environment().putAll(environment);
        Process process = builder.start();
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new AssertionError("The command hangs: " + Files.readString(err));
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    static Report bareReport() throws RecordException {
        RunRecord record = RecordReader.read(SAMPLE_RECORD);
        return Reports.of(record, OchiaiRanking.of(record, ""), Stage.skipped(Stage.MODEL, null));
    }

    static Report reportIn(Path folder) throws IOException {
        return new Gson().fromJson(Files.readString(folder.resolve("report.json")), Report.class);
    }
}
