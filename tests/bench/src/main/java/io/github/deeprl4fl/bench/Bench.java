package io.github.deeprl4fl.bench;

import io.github.deeprl4fl.bench.row.Result;
import io.github.deeprl4fl.bench.row.Row;
import io.github.deeprl4fl.bench.row.Subjects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code make bench}, run from the top of the checkout. A missed target is a result; only a broken row is an error. */
public final class Bench {
    private Bench() {}

    public static void main(String[] arguments) throws IOException {
        Settings settings;
        try {
            settings = Settings.parse(Path.of("").toAbsolutePath(), System.getenv());
        } catch (IllegalArgumentException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(2);
            return;
        }
        System.exit(run(settings) ? 0 : 1);
    }

    private static boolean run(Settings settings) throws IOException {
        String machine = machine();
        Subjects subjects = new Subjects(settings);
        List<Result> results = new ArrayList<>();
        boolean whole = true;
        for (Row row : settings.rows()) {
            for (String subject : row.subjects(settings)) {
                System.out.println("Measuring " + row.label() + " on " + subject);
                long start = System.nanoTime();
                List<Result> measured;
                try {
                    measured = row.measure(settings, subjects, subject);
                } catch (IOException e) {
                    whole = false;
                    measured = List.of(Result.notMeasured(row.work, subject, e.getMessage()));
                }
                measured.forEach(result -> System.out.println(result.markdown() + "\n" + result.footnote()));
                System.out.println("That took " + (System.nanoTime() - start) / 1_000_000_000 + " s.\n");
                results.addAll(measured);
            }
        }
        String page = String.join(
                "\n",
                Result.HEADER,
                results.stream().map(Result::markdown).collect(Collectors.joining("\n", "", "\n")),
                "Medians, with the lowest and the highest of several rounds. A ratio is ours over the other.\n",
                results.stream().map(Result::footnote).collect(Collectors.joining("\n", "", "\n")),
                machine + "\n");
        Path file = Files.writeString(Files.createDirectories(settings.work()).resolve("results.md"), page);
        System.out.println(page + "\nThis table is in " + file);
        return whole;
    }

    private static String machine() throws IOException {
        String flags = Stream.of("MAVEN_OPTS", "JAVA_TOOL_OPTIONS", "DEEPRL4FL_OPTS", "OPTIONS")
                .filter(name -> !System.getenv().getOrDefault(name, "").isBlank())
                .map(name -> " " + name + " was `" + System.getenv(name) + "`.")
                .collect(Collectors.joining());
        return String.format(
                Locale.ROOT,
                "Hardware: %d cores of %s, %.0f GiB; %s %s; Java %s. The load average was %s at the start.%s",
                Runtime.getRuntime().availableProcessors(),
                field("cpuinfo", "model name"),
                Long.parseLong(field("meminfo", "MemTotal").replace(" kB", "")) / 1024.0 / 1024,
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                System.getProperty("java.version"),
                Files.readString(Path.of("/proc/loadavg")).split(" ")[0],
                flags);
    }

    private static String field(String file, String name) throws IOException {
        return Files.readAllLines(Path.of("/proc", file)).stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse("an unknown kind");
    }
}
