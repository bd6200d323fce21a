package io.github.deeprl4fl.driver.pit;

import com.google.gson.Gson;
import io.github.deeprl4fl.record.Edit;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * An entry of {@code schema/mutators.json}, which Rust reads too.
 *
 * @param family the name that switches it on in PIT; null for an experiment, and a mutator that only an import can bring
 * @param priority within a line, the lowest runs first
 * @param mostOnALine how many mutants an experiment may make of one line; 0 for one of PIT's mutators
 * @param edit what holds for all of its mutants
 * @param change that edit in words
 */
record Mutator(String name, String family, int priority, int mostOnALine, Edit edit, String change) {
    static final List<Mutator> ALL = read("/io/github/deeprl4fl/schema/mutators.json");

    /** Takes a name that may end in a variant, as {@code REMOVE_CONDITIONALS_EQUAL_IF} does. */
    static Mutator named(String name) {
        for (Mutator mutator : ALL) {
            if (name.startsWith(mutator.name)) {
                return mutator;
            }
        }
        throw new IllegalArgumentException("The list of mutators lacks " + name);
    }

    private static List<Mutator> read(String resource) {
        try (Reader json = new InputStreamReader(Edit.class.getResourceAsStream(resource), StandardCharsets.UTF_8)) {
            return List.of(new Gson().fromJson(json, Mutator[].class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
