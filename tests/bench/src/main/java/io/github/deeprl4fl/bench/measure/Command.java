package io.github.deeprl4fl.bench.measure;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process, timed from its start to its end, with its output kept in a log. */
public record Command(List<String> words, Path directory, Path log) {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** @param seconds when it arrived, from the start of the process */
    public record Line(double seconds, String text) {}

    public record Finished(int status, double seconds, List<Line> output, Path log) {
        public Finished orFail() throws IOException {
            if (status != 0) {
                String cause = output.stream()
                        .map(Line::text)
                        .filter(text -> text.matches("\\[ERROR] Failed to .*|error: .*|Exception in .*"))
                        .findFirst()
                        .orElse("A command ended with status " + status + ".");
                throw new IOException(cause + " See " + log);
            }
            return this;
        }

        public double timeOf(String regex) throws IOException {
            return last(Pattern.compile(regex)).seconds();
        }

        public MatchResult find(String regex) throws IOException {
            Pattern pattern = Pattern.compile(regex);
            Matcher matcher = pattern.matcher(last(pattern).text());
            matcher.find();
            return matcher;
        }

        private Line last(Pattern pattern) throws IOException {
            Optional<Line> line = output.stream()
                    .filter(each -> pattern.matcher(each.text()).find())
                    .reduce((earlier, later) -> later);
            return line.orElseThrow(() -> new IOException("No line matches \"" + pattern + "\" in " + log));
        }
    }

    public Finished run() throws IOException {
        return run(null);
    }

    /** @param watch null to leave the process unwatched, which costs it nothing */
    public Finished run(MemoryWatch watch) throws IOException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        if (watch != null) {
            watch.start(process);
        }
        List<Line> output = new ArrayList<>();
        try (BufferedReader reader = process.inputReader();
                Writer kept = Files.newBufferedWriter(log)) {
            kept.write(String.join(" ", words) + "\n");
            for (String text = reader.readLine(); text != null; text = reader.readLine()) {
                output.add(new Line((System.nanoTime() - start) / 1e9, text));
                kept.write(text + "\n");
            }
            return new Finished(process.waitFor(), (System.nanoTime() - start) / 1e9, output, log);
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        } finally {
            process.destroy();
        }
    }
}
