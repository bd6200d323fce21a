package io.github.deeprl4fl.bench;

import io.github.deeprl4fl.bench.row.Row;
import io.github.deeprl4fl.bench.subject.Shape;
import io.github.deeprl4fl.record.RunRecord;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The variables of {@code make bench}. One that is null or empty leaves each row its default.
 *
 * @param options more arguments for Maven in our runs
 */
public record Settings(
        Path checkout,
        List<Row> rows,
        List<Shape> shapes,
        Path project,
        Integer rounds,
        Integer mutants,
        long seed,
        List<String> options) {

    /** @throws IllegalArgumentException with a message for the user */
    static Settings parse(Path checkout, Map<String, String> variables) {
        Function<String, String> value =
                name -> variables.getOrDefault(name, "").strip();
        Path project = value.apply("PROJECT").isEmpty()
                ? null
                : checkout.resolve(value.apply("PROJECT")).normalize();
        if (project != null && !Files.isRegularFile(project.resolve("pom.xml"))) {
            throw new IllegalArgumentException(project + " has no pom.xml. Set PROJECT to a Maven project's folder.");
        }
        List<Row> rows = choose("ROWS", value.apply("ROWS"), Row.values(), Row::label);
        if (rows.isEmpty()) {
            rows = Arrays.stream(Row.values())
                    .filter(row -> project == null || row.suitsAnyProject())
                    .toList();
        }
        Integer seed = positive("SEED", value.apply("SEED"));
        Settings settings = new Settings(
                checkout,
                rows,
                choose("SUBJECTS", value.apply("SUBJECTS"), Shape.values(), Shape::label),
                project,
                positive("ROUNDS", value.apply("ROUNDS")),
                positive("MUTANTS", value.apply("MUTANTS")),
                seed == null ? 1 : seed,
                words(value.apply("OPTIONS"), "\\s+"));
        if (project != null
                && (project.startsWith(settings.work()) || settings.work().startsWith(project))) {
            throw new IllegalArgumentException(
                    "PROJECT overlaps " + settings.work() + ", which the benchmark overwrites. Copy it elsewhere.");
        }
        return settings;
    }

    private static <T> List<T> choose(String variable, String text, T[] all, Function<T, String> label) {
        List<String> labels = Arrays.stream(all).map(label).toList();
        return words(text, "[,\\s]+").stream()
                .map(word -> {
                    if (!labels.contains(word)) {
                        throw new IllegalArgumentException(
                                variable + " has \"" + word + "\". Choose from " + String.join(", ", labels) + ".");
                    }
                    return all[labels.indexOf(word)];
                })
                .toList();
    }

    private static List<String> words(String text, String separator) {
        return text.isEmpty() ? List.of() : List.of(text.split(separator));
    }

    private static Integer positive(String variable, String text) {
        if (!text.matches("|[1-9]\\d{0,5}")) {
            throw new IllegalArgumentException(
                    variable + " is \"" + text + "\". Write a whole number from 1 to 999999.");
        }
        return text.isEmpty() ? null : Integer.valueOf(text);
    }

    public Path work() {
        return checkout.resolve("tests/bench/target/work");
    }

    public int mutantsOr(int rowsDefault) {
        return mutants == null ? rowsDefault : mutants;
    }

    /** The plugin has the version of the record library that was installed with it. */
    public String goal() {
        String version = RunRecord.class.getPackage().getImplementationVersion();
        return "io.github.deeprl4fl:deeprl4fl-maven-plugin:" + version + ":rank";
    }
}
