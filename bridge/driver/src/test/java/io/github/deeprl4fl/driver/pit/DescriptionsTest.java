package io.github.deeprl4fl.driver.pit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Compiled;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptionsTest {
    private static final Pattern CONDITION = Pattern.compile("condition `(.*)` (negated|forced to (.*))");
    private static final Pattern BOUNDARY = Pattern.compile("`(.*)` changed to `(.*?)`(?: in `(.*)`)?");

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            if (a < b) run();                 # CONDITIONALS_BOUNDARY # `<` changed to `<=`
            do run(); while (a >= b);         # CONDITIONALS_BOUNDARY # `>=` changed to `>`
            if (!(a < b)) run();              # CONDITIONALS_BOUNDARY # `<` changed to `<=`
            if (a<b || b<9) run();            # CONDITIONALS_BOUNDARY # `<` changed to `<=` in `a<b`; `<` changed to `<=` in `b<9`
            if (new ArrayList<List<?>>().size() > a) run(); # CONDITIONALS_BOUNDARY # `>` changed to `>=`
            if (a > s.indexOf("<")) run(); // a >= b # CONDITIONALS_BOUNDARY # `>` changed to `>=`
            if (s == null || !s.isEmpty()) run(); # REMOVE_CONDITIONALS_EQUAL_IF # condition `s == null` forced to false; condition `s.isEmpty()` forced to false
            for (int i = 0; i < a; i++) run(); # REMOVE_CONDITIONALS_ORDER_ELSE # condition `i < a` forced to false
            assert a > 0; if (a > b) run();   # NEGATE_CONDITIONALS # a condition negated
            count = a - b;                    # MATH # `-` changed to `+`
            count *= b;                       # MATH # `*=` changed to `/=`
            count++;                          # MATH # addition changed to subtraction
            count = ~a;                       # MATH # a bitwise operation changed
            count = a >>> b;                  # MATH # `>>>` changed to `<<`
            count = -a;                       # INVERT_NEGS # unary `-` removed
            a -= 2;                           # INCREMENTS # decrement of `a` reversed
            b++;                              # REMOVE_INCREMENTS # increment of `b` removed
            count = 41;                       # INLINE_CONSTS # `41` changed to `42`
            count = 6 * 7;                    # INLINE_CONSTS # a constant of value 42 changed to 43
            count = -1;                       # INLINE_CONSTS # `-1` changed to `0`
            count = a - 3;                    # INLINE_CONSTS # `3` changed to `4`
            count = s.indexOf('=');           # INLINE_CONSTS # `'='` changed to `'>'`
            s.trim();                         # NON_VOID_METHOD_CALLS # call to `trim()` removed
            flag = true;                      # INLINE_CONSTS # `true` changed to `false`
            flag = a > 0;                     # INLINE_CONSTS # a value of 1 or true changed to 0 or false; a value of 0 or false changed to 1 or true
            run();                            # VOID_METHOD_CALLS # call to `run()` removed
            flag = s.isEmpty();               # NON_VOID_METHOD_CALLS # call to `isEmpty()` replaced with `false`
            Object boxed = a;                 # NON_VOID_METHOD_CALLS # implicit call to `valueOf()` replaced with `null`
            count = Math.max(a, b);           # EXPERIMENTAL_ARGUMENT_PROPAGATION # call to `max()` replaced with its argument 2
            Object made = new ArrayList<>();  # CONSTRUCTOR_CALLS # `new ArrayList()` replaced with `null`
            count = a;                        # EXPERIMENTAL_MEMBER_VARIABLE # assignment to `count` removed
            switch (a) { case 3: run(); }     # REMOVE_SWITCH_0 # a `case` removed
            if (flag) return List.of(s);      # EMPTY_RETURNS # return value replaced with `Collections.emptyList()`
            """)
    void a_change_is_told_as_the_source_has_it(String statement, String mutator, String expected) {
        String source = """
                import java.util.*;
                abstract class Sample {
                    int count;
                    boolean flag;
                    abstract void run();
                    List<String> work(int a, int b, String s) {
                        %s
                        return null;
                    }
                }
                """.formatted(statement);

        assertThat(describe(source, source.lines().toList(), 7, mutator)).containsExactly(expected.split("; "));
    }

    @Test
    void a_source_that_is_missing_or_has_changed_gives_words_that_hold_either_way() {
        String source = "class Sample {\n int f(int a) {\n return a < 3 ? 4 : 5;\n }\n}";
        List<String> edited = source.replace("a < 3", "a == 3").lines().toList();

        for (List<String> lines : List.of(List.<String>of(), edited)) {
            assertThat(describe(source, lines, 3, "CONDITIONALS_BOUNDARY"))
                    .containsExactly("boundary of a comparison changed");
            assertThat(describe(source, lines, 3, "REMOVE_CONDITIONALS_ORDER_IF"))
                    .containsExactly("a condition forced to one outcome");
        }
    }

    /** Makes each described edit in the source, compiles it, and compares it with the mutant on many inputs. */
    @Test
    void the_described_edit_of_a_random_condition_behaves_like_the_mutant() throws Exception {
        Random random = new Random(7);
        List<String> bodies = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            String condition = new RandomCondition(random).next(2);
            bodies.add(List.of(
                            "if (%s) return 1;\nreturn 2;",
                            "return %s ? 1 : 2;",
                            "boolean kept = %s;\nreturn Boolean.hashCode(kept);",
                            "int n = 0;\ndo {\nswitch (++n) { case 2: return n; }\n} while (%s);\nreturn n;")
                    .get(i % 4)
                    .formatted(condition));
        }
        String source = classOf(bodies);
        Compiled compiled = Compiled.of(17, source);
        Mutations mutations = new Mutations(compiled);
        List<Mutation> branches = MutationsTest.all(compiled).stream()
                .filter(mutation -> mutation.mutator().contains("CONDITIONALS"))
                .toList();
        List<String> descriptions = branches.stream()
                .map(mutation ->
                        mutation.change(mutations.edit(mutation, source.lines().toList())))
                .toList();
        List<String> edits = new ArrayList<>();
        for (int i = 0; i < branches.size(); i++) {
            int body = Integer.parseInt(branches.get(i).method().name().substring(1));
            edits.add(edited(bodies.get(body), descriptions.get(i)));
        }
        Class<?> edited = Compiled.of(17, classOf(edits)).load("Sample");

        assertThat(branches).hasSizeGreaterThan(300);
        for (int i = 0; i < branches.size(); i++) {
            Mutation mutation = branches.get(i);
            Class<?> mutant = MutationsTest.spliced(compiled, mutation.method(), mutations.apply(mutation))
                    .load("Sample");
            assertThat(results(mutant, mutation.method().name()))
                    .as(descriptions.get(i) + ", giving " + edits.get(i))
                    .isEqualTo(results(edited, "m" + i));
        }
    }

    private static String edited(String body, String description) {
        Matcher condition = CONDITION.matcher(description);
        Matcher boundary = BOUNDARY.matcher(description);
        if (condition.matches()) {
            String value = condition.group(3) == null
                    ? "!$0"
                    : "Boolean." + condition.group(3).toUpperCase();
            return body.replaceFirst(pattern(condition.group(1)), "(" + value.replace("$0", "($0)") + ")");
        }
        assertThat(boundary.matches()).as(description + " for " + body).isTrue();
        String from = " " + boundary.group(1) + " ";
        String to = " " + boundary.group(2) + " ";
        if (boundary.group(3) == null) {
            return body.replace(from, to);
        }
        // The generator nests comparisons only on the right, so the first operator of a quote is its own.
        return Pattern.compile(pattern(boundary.group(3)))
                .matcher(body)
                .replaceFirst(quote -> quote.group().replaceFirst(from, to));
    }

    private static String pattern(String quote) {
        return "(?s)" + Pattern.quote(quote).replace(" ", "\\E\\s+\\Q").replace("...", "\\E.*?\\Q");
    }

    private static String classOf(List<String> bodies) {
        StringBuilder source = new StringBuilder("class Sample {\n");
        for (int i = 0; i < bodies.size(); i++) {
            source.append("static int m%d(int[] v, long[] w, boolean[] f) {\n%s\n}\n".formatted(i, bodies.get(i)));
        }
        return source + "}";
    }

    private static List<Object> results(Class<?> owner, String name) throws Exception {
        Method method = owner.getDeclaredMethod(name, int[].class, long[].class, boolean[].class);
        method.setAccessible(true);
        Random random = new Random(1);
        List<Object> results = new ArrayList<>();
        for (int round = 0; round < 100; round++) {
            boolean[] flags = new boolean[RandomCondition.SLOTS];
            for (int i = 0; i < flags.length; i++) {
                flags[i] = random.nextBoolean();
            }
            results.add(method.invoke(
                    null,
                    random.ints(RandomCondition.SLOTS, -1, 2).toArray(),
                    random.longs(RandomCondition.SLOTS, -1, 2).toArray(),
                    flags));
        }
        return results;
    }

    private static List<String> describe(String source, List<String> lines, int line, String mutator) {
        Compiled compiled = Compiled.of(17, source);
        Mutations mutations = new Mutations(compiled);
        return MutationsTest.all(compiled).stream()
                .filter(mutation ->
                        mutation.line() == line && mutation.mutator().equals(mutator))
                .map(mutation -> mutation.change(mutations.edit(mutation, lines)))
                .toList();
    }

    /** Each operand reads a slot of its own, so that a quote matches one place only. */
    private static final class RandomCondition {
        static final int SLOTS = 64;

        private final Random random;
        private int slot;

        RandomCondition(Random random) {
            this.random = random;
        }

        String next(int depth) {
            String gap = random.nextInt(3) == 0 ? "\n" : " ";
            return switch (depth == 0 ? random.nextInt(3) : 3 + random.nextInt(6)) {
                case 0 -> "f[" + slot++ + "]";
                case 1 -> operand() + operator() + "0";
                case 2 -> operand() + operator() + operand();
                case 3, 4 -> next(depth - 1) + gap + "&& " + next(depth - 1);
                case 5 -> next(depth - 1) + gap + "|| " + next(depth - 1);
                case 6 -> "(" + next(depth - 1) + " ||" + gap + next(depth - 1) + ")";
                case 7 -> "!(" + next(depth - 1) + ")";
                default -> operand() + operator() + "(" + next(depth - 1) + gap + "? 1 : " + operand() + ")";
            };
        }

        private String operand() {
            return List.of("v[%d]", "w[%d]", "Math.abs(v[%d])")
                    .get(random.nextInt(3))
                    .formatted(slot++);
        }

        private String operator() {
            return List.of(" < ", " <= ", " > ", " >= ", " == ", " != ").get(random.nextInt(6));
        }
    }
}
