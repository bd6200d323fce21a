package io.github.deeprl4fl.driver.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mutants are the judge: a line whose change alters the wrong value must be in its slice. */
class SlicePropertyTest {
    private static final int PROGRAMS = 6;
    private static final List<String> VARIABLES = List.of("a", "b", "c", "x", "y", "shared", "cells[0]", "cells[1]");

    private final Random random = new Random(Long.getLong("seed", 1));

    @Test
    void no_mutant_outside_the_slice_changes_the_result(@TempDir Path root) throws Exception {
        StringBuilder main = new StringBuilder("public class Sums {\nstatic int shared;\nint x;\nint y;\n");
        StringBuilder tests = new StringBuilder("public class SumsTest {\n");
        main.append("void setX(int value) {\nx = value;\n}\nint twice(int value) {\nreturn value + value;\n}\n");
        for (int program = 0; program < PROGRAMS; program++) {
            main.append(
                    "int run%d(int[] cells, List<Integer> list) {\nshared = 1;\nint a = 2;\nint b = 3;\nint c = 4;\n%sreturn %s + list.hashCode();\n}\n"
                            .formatted(program, statements(7, 2), variable()));
            tests.append(
                    "@Test public void t%d() { assertEquals(0.5, new Sums().run%d(new int[2], new ArrayList<>()), 0); }\n"
                            .formatted(program, program));
        }
        Captured captured = Fixture.junit4(root)
                .withValues()
                .main(main + "}")
                .test(tests + "}")
                .capture(Map.of("mutants", "700"));

        int outside = 0;
        for (Mutant mutant : captured.record().mutants()) {
            for (Mutant.Run run : mutant.runs()) {
                var test = captured.record().tests().get(run.test());
                Values.Slice slice = Followed.of(captured, test.name().substring("demo.".length()))
                        .entry()
                        .slice();
                // Another index writes another element, and another variable may be any.
                boolean movesAWrite = captured.text(mutant.line()).startsWith("cells[")
                        || !mutant.mutator().matches("MATH|INLINE.*|.*CONDITIONAL.*|VOID.*");
                if (slice.lines().ids().noneMatch(line -> line == mutant.line()) && !movesAWrite) {
                    outside++;
                    var failure = captured.failure(run.failure());
                    if (failure.type().endsWith("AssertionError")) {
                        assertThat(failure.message())
                                .as(
                                        "%s in line %s of%n%s",
                                        mutant.change(),
                                        captured.record().code().lines().get(mutant.line()),
                                        main)
                                .isEqualTo(captured.failure(test.failure()).message());
                    }
                }
            }
        }
        assertThat(outside).isGreaterThan(20);
    }

    private String statements(int count, int depth) {
        return Stream.generate(() -> statement(depth)).limit(count).collect(Collectors.joining());
    }

    private String statement(int depth) {
        return switch (random.nextInt(depth == 0 ? 5 : 8)) {
            case 0 -> "setX(" + expression() + ");\n";
            case 1 -> "list.add(" + variable() + ");\n";
            case 5 -> "if (" + variable() + " > " + variable() + ") {\n" + statements(2, depth - 1) + "}\n";
            case 6 ->
                "if (" + variable() + " < 3 || " + variable() + " == 4) {\n" + statement(depth - 1) + "} else {\n"
                        + statement(depth - 1) + "}\n";
            case 7 ->
                "for (int i%d = 0; i%d < 2; i%d++) {\n%s}\n".formatted(depth, depth, depth, statements(2, depth - 1));
            default -> variable() + " = " + expression() + ";\n";
        };
    }

    private String expression() {
        return switch (random.nextInt(4)) {
            case 0 -> "twice(" + variable() + ")";
            case 1 -> variable() + " > 2 ? " + variable() + " : 7";
            case 2 -> variable() + " * 3 + " + variable() + " - " + variable();
            default -> variable() + " + " + (1 + random.nextInt(5));
        };
    }

    private String variable() {
        return VARIABLES.get(random.nextInt(VARIABLES.size()));
    }
}
