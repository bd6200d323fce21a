package io.github.deeprl4fl.driver.options;

import com.sun.management.OperatingSystemMXBean;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.record.RecordLimits;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options of every front end, with their defaults and checks.
 *
 * @param mutants null to go by the clock
 * @param importFrom empty to run the tests
 * @param changedSince null for the default base
 * @param undo whether to look for the change that broke the tests, by undoing parts of it
 * @param values whether to record the values that the tests computed. Their slices are found either way
 * @param stopEarly whether to end before the budget does, once more mutants are unlikely to change the answer
 * @param pitOnly whether to make only the mutants that PIT makes
 * @param hangMillis how long a test may take, where the build has no time for it, before it counts as hanging
 */
public record Options(
        Duration budget,
        Integer mutants,
        int workers,
        Shard shard,
        boolean mutateIntegration,
        List<String> excludeTests,
        List<String> unconfinedTests,
        List<Path> importFrom,
        RankOptions rank,
        String changedSince,
        boolean undo,
        boolean values,
        boolean stopEarly,
        boolean pitOnly,
        long hangMillis) {

    private static final List<String> NAMES = List.of(
            "budget",
            "mutants",
            "workers",
            "shard",
            "mutateIntegration",
            "excludeTests",
            "unconfinedTests",
            "importFrom",
            "device",
            "model",
            "libtorch",
            "changedSince",
            "undo",
            "values",
            "stopEarly",
            "pitOnly");
    private static final Duration DEFAULT_BUDGET = Duration.ofSeconds(60);
    private static final int MOST_MUTANTS = RecordLimits.MUTANTS;
    private static final long BYTES_A_WORKER = 3L << 29;
    private static final Pattern TIME = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?) ?(s|m|min|h|)");

    /** An option that cannot be understood. */
    public static final class Misuse extends UserError {
        private static final long serialVersionUID = 1L;

        public Misuse(String message) {
            super(message);
        }
    }

    public static Options parse(Map<String, String> typed) {
        TreeSet<String> unknown = new TreeSet<>(typed.keySet());
        unknown.removeAll(NAMES);
        if (!unknown.isEmpty()) {
            throw new Misuse(
                    "There is no option " + unknown.first() + ". The options are " + String.join(", ", NAMES) + ".");
        }
        Duration budget = typed.containsKey("budget") ? time("budget", typed.get("budget")) : DEFAULT_BUDGET;
        Integer mutants = typed.containsKey("mutants") ? mutants(typed.get("mutants")) : null;
        return new Options(
                budget,
                mutants,
                typed.containsKey("workers") ? workers(typed.get("workers")) : defaultWorkers(),
                typed.containsKey("shard") ? Shard.parse(typed.get("shard")) : Shard.WHOLE,
                flag("mutateIntegration", typed.getOrDefault("mutateIntegration", "false")),
                patterns(typed.getOrDefault("excludeTests", "")),
                patterns(typed.getOrDefault("unconfinedTests", "")),
                Arrays.stream(typed.getOrDefault("importFrom", "").split(File.pathSeparator))
                        .filter(folder -> !folder.isBlank())
                        .map(folder -> Path.of(folder).toAbsolutePath())
                        .toList(),
                RankOptions.parse(typed.get("device"), typed.get("model"), typed.get("libtorch")),
                typed.get("changedSince"),
                typed.containsKey("undo") ? flag("undo", typed.get("undo")) : mutants == null || mutants > 0,
                flag("values", typed.getOrDefault("values", "true")),
                flag("stopEarly", typed.getOrDefault("stopEarly", "true")),
                flag("pitOnly", typed.getOrDefault("pitOnly", "false")),
                2 * Math.max(budget.toMillis(), DEFAULT_BUDGET.toMillis()));
    }

    public static Duration time(String what, String text) {
        Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (time.matches()) {
            int unit = time.group(2).startsWith("m") ? 60 : time.group(2).equals("h") ? 3600 : 1;
            long millis = (long) (Double.parseDouble(time.group(1)) * unit * 1000);
            if (millis > 0) {
                return Duration.ofMillis(millis);
            }
        }
        throw new Misuse("The " + what + " \"" + text + "\" is not a time. Write one above zero, such as 60s or 5m.");
    }

    /** Patterns for tests are joined by commas. */
    private static List<String> patterns(String text) {
        return Arrays.stream(text.split(","))
                .map(String::strip)
                .filter(pattern -> !pattern.isEmpty())
                .toList();
    }

    private static int mutants(String text) {
        if (text.strip().matches("\\d{1,7}") && Integer.parseInt(text.strip()) <= MOST_MUTANTS) {
            return Integer.parseInt(text.strip());
        }
        throw new Misuse("The count of mutants \"" + text + "\" is not a whole number from 0 to " + MOST_MUTANTS
                + ". Write one such as 500, or 0 to turn mutation off.");
    }

    private static int workers(String text) {
        if (text.strip().matches("[1-9]\\d{0,2}")) {
            return Integer.parseInt(text.strip());
        }
        throw new Misuse("The number of workers \"" + text + "\" is not a whole number from 1 to 999."
                + " Write 1 to run one test at a time, or leave it out for one test JVM a core.");
    }

    /** Both figures heed a container's limits. */
    private static int defaultWorkers() {
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return (int) Math.max(1, Math.min(Runtime.getRuntime().availableProcessors(), memory / BYTES_A_WORKER));
    }

    private static boolean flag(String name, String text) {
        if (!text.strip().matches("(?i)true|false")) {
            throw new Misuse("The option " + name + " is \"" + text + "\". Write true or false.");
        }
        return Boolean.parseBoolean(text.strip());
    }
}
