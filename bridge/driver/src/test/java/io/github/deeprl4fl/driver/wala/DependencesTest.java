package io.github.deeprl4fl.driver.wala;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.testing.Compiled;
import io.github.deeprl4fl.driver.testing.OldClasses;
import io.github.deeprl4fl.driver.wala.Dependences.Result;
import io.github.deeprl4fl.record.Dependence.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DependencesTest {

    /** The paper's first example: the fault is in the size of a buffer, after two guards and before a loop. */
    @ParameterizedTest
    @ValueSource(ints = {8, 17})
    void the_join_situation(int release) {
        Compiled code = Compiled.of(release, """
                class Sample { static String work(Object[] parts, char glue, int first, int end) {
                /*  2 */ if (parts == null)
                /*  3 */     return null;
                /*  4 */ int count = end - first;
                /*  5 */ if (count <= 0)
                /*  6 */     return "";
                /*  7 */ StringBuilder text = new StringBuilder(parts[first].toString().length() + 1);
                /*  8 */ for (int at = first; at < end; at++) {
                /*  9 */     if (at > first)
                /* 10 */         text.append(glue);
                /* 11 */     if (parts[at] != null)
                /* 12 */         text.append(parts[at]);
                /* 13 */ }
                /* 14 */ return text.toString();
                } }""");

        assertThat(edges(code, Kind.LOCAL)).isEqualTo("4>5 7>10 7>12 7>14 8>9 8>11 8>12");
        assertThat(edges(code, Kind.CONTROL)).isEqualTo("2>3 2>4 2>5 5>6 5>7 5>8 5>14 8>9 8>11 9>10 11>12");
    }

    /** The paper's second example: only control dependence leads from the faulty condition to the result. */
    @ParameterizedTest
    @ValueSource(ints = {8, 17})
    void the_compute_situation(int release) {
        Compiled code = Compiled.of(release, """
                class Sample { int work(int a, int b, int c) {
                /*  2 */ int next = a + 1;
                /*  3 */ int sum = a + b;
                /*  4 */ int result = 5;
                /*  5 */ if (next < b + 4) {
                /*  6 */     if (sum > 5 & c > sum)
                /*  7 */         result = result + c;
                /*  8 */     else
                /*  9 */         result = result + sum;
                /* 10 */ } else
                /* 11 */     result = result + next;
                /* 12 */ next = result + 1;
                /* 13 */ return result;
                } }""");

        assertThat(edges(code, Kind.LOCAL)).isEqualTo("2>5 2>11 3>6 3>9 4>7 4>9 4>11 7>12 7>13 9>12 9>13 11>12 11>13");
        assertThat(edges(code, Kind.CONTROL)).isEqualTo("5>6 5>11 6>7 6>9");
    }

    @Test
    void copies_constants_and_wrapped_expressions_keep_their_edges() {
        Compiled code = Compiled.of(17, """
                class Sample { long work(int kind) {
                /* 2 */ long limit = 5;
                /* 3 */ long copy = limit;
                /* 4 */ long larger = Math.max(copy,
                /* 5 */         Math.abs(kind));
                /* 6 */ return larger;
                } }""");

        assertThat(edges(code, Kind.LOCAL)).contains("2>3", "3>4", "4>6", "5>4");
    }

    @Test
    void a_field_is_overwritten_only_through_the_same_object() {
        Compiled code = Compiled.of(17, """
                class Base { int size; static int made; } class Sample extends Base { int work(Base other) {
                /* 2 */ size = 1;
                /* 3 */ size = 2;
                /* 4 */ other.size = 3;
                /* 5 */ made = 4;
                /* 6 */ int seen = size;
                /* 7 */ return seen + Base.made;
                } }""");

        assertThat(edges(code, Kind.FIELD)).isEqualTo("3>6 4>6 5>7");
    }

    @Test
    void array_elements_flow_within_one_array_and_not_from_a_varargs_call() {
        Compiled code = Compiled.of(17, """
                class Sample { Object[] kept; int[][] grid; Object work(Object[] in, int i) {
                /*  2 */ Object[] fresh = new Object[2];
                /*  3 */ fresh[0] = "a";
                /*  4 */ fresh[i] = "b";
                /*  5 */ kept = fresh;
                /*  6 */ String.format("%s", i);
                /*  7 */ grid[i][0] = 1;
                /*  8 */ Object first = in[0];
                /*  9 */ int cell = grid[0][i];
                /* 10 */ return kept[i];
                } }""");

        assertThat(edges(code, Kind.ARRAY)).isEqualTo("3>10 4>10 7>9");
    }

    @Test
    void a_guard_that_throws_controls_the_rest_and_a_call_that_may_throw_does_not() {
        Compiled code = Compiled.of(17, """
                class Sample { int work(int[] values, String text) {
                /*  2 */ int first = values[0];
                /*  3 */ if (first < 0)
                /*  4 */     throw new IllegalArgumentException();
                /*  5 */ try {
                /*  6 */     first = Integer.parseInt(text);
                /*  7 */     return first + text.length();
                /*  8 */ } catch (NumberFormatException e) {
                /*  9 */     if (first == 0)
                /* 10 */         throw e;
                /* 11 */     return first;
                } } }""");

        assertThat(edges(code, Kind.CONTROL)).isEqualTo("3>4 3>6 3>7 9>10 9>11");
        assertThat(edges(code, Kind.LOCAL)).isEqualTo("2>3 2>9 2>11 6>7 6>9 6>11 8>10");
    }

    @Test
    void a_loop_without_an_exit_is_analysed() {
        Compiled code = Compiled.of(17, """
                class Sample { void work(java.util.Queue<String> queue) {
                /* 2 */ while (true) {
                /* 3 */     String next = queue.remove();
                /* 4 */     if (next.isEmpty())
                /* 5 */         queue.clear();
                /* 6 */     queue.add(next);
                } } }""");

        assertThat(edges(code, Kind.CONTROL)).isEqualTo("4>5");
    }

    @Test
    void an_old_class_with_a_subroutine_is_analysed() {
        Compiled code = OldClasses.withSubroutine();

        assertThat(analyse(code, code.methods()).edges().get(new MethodId("Old", "twice", "(I)I")))
                .filteredOn(edge -> edge.kind() == Kind.LOCAL)
                .extracting(edge -> edge.fromLine() + ">" + edge.toLine())
                .containsExactly("3>5", "3>7", "5>7");
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 17})
    void calls_follow_dispatch_bridges_accessors_lambdas_and_method_references(int release) {
        Compiled code = Compiled.of(release, """
                /*  1 */ interface Rule<T> { int apply(T value); }
                /*  2 */ class Length implements Rule<String> { public int apply(String value) { return 1; } }
                /*  3 */ class Base { int größe() { return 2; } void idle() {} }
                /*  4 */ class Middle extends Base {}
                /*  5 */ class Other { public int apply(Object value) { return 3; } int größe() { return 4; } }
                /*  6 */ class Sample {
                /*  7 */     static class Inner { private static int hidden() { return 5; } }
                /*  8 */     void work(Rule<String> rule, Middle middle) {
                /*  9 */         rule.apply("x");
                /* 10 */         middle.größe();
                /* 11 */         middle.idle();
                /* 12 */         Inner.hidden();
                /* 13 */         Rule<String> constant = value -> 6;
                /* 14 */         java.util.function.ToIntFunction<Other> reference = Other::größe;
                /* 15 */         new Other();
                } }""");
        Set<MethodId> covered = new TreeSet<>(code.methods());
        covered.removeIf(method -> method.name().equals("idle")
                || method.name().startsWith("access$")
                || method.equals(new MethodId("Length", "apply", "(Ljava/lang/Object;)I")));

        assertThat(analyse(code, covered).calls())
                .filteredOn(call -> call.caller().name().equals("work"))
                .extracting(call -> call.line() + " " + call.callee().className() + "."
                        + call.callee().name().replaceAll("\\$\\d+$", ""))
                .containsExactly(
                        "9 Length.apply",
                        "9 Sample.lambda$work",
                        "10 Base.größe",
                        "12 Sample$Inner.hidden",
                        "13 Sample.lambda$work",
                        "14 Other.größe",
                        "15 Other.<init>");
    }

    @Test
    void a_missing_or_damaged_class_costs_its_own_methods_alone() {
        Compiled code = Compiled.of(17, """
                class Gone { int f() { return 1; } } class Cut { int f() { return 1; } }
                class Sample extends Gone { int work() {
                    int value = new Cut().f();
                    return value + f();
                } }""");
        Set<MethodId> covered = code.methods();
        code.classes().remove("Gone");
        code.classes().compute("Cut", (name, bytes) -> Arrays.copyOf(bytes, bytes.length - 30));

        Result result = analyse(code, covered, () -> false);

        assertThat(result.failed().keySet()).extracting(MethodId::className).containsOnly("Gone", "Cut");
        assertThat(result.edges().keySet()).extracting(MethodId::name).containsExactly("<init>", "work");
    }

    @Test
    void a_class_of_a_version_newer_than_wala_is_analysed() {
        Compiled code = Compiled.of(17, "class Sample { int work() {\nint one = 1;\nreturn one; } }");
        code.classes().get("Sample")[7] = 90;

        assertThat(analyse(code, Set.of(new MethodId("Sample", "work", "()I")), () -> false)
                        .edges()
                        .values())
                .containsExactly(List.of(new Dependences.LineEdge(2, 3, Kind.LOCAL)));
    }

    @Test
    void methods_that_time_did_not_reach_are_neither_analysed_nor_failed() {
        Compiled code = Compiled.of(17, "class Sample { void a() {} void b() {} void c() {} }");
        AtomicInteger asked = new AtomicInteger();

        Result result = analyse(code, code.methods(), () -> asked.incrementAndGet() > 3);

        assertThat(result.edges().keySet()).extracting(MethodId::name).containsExactly("<init>", "a");
        assertThat(result.failed()).isEmpty();
    }

    @Test
    void large_real_classes_are_analysed_whole_without_loading_the_rest_of_the_jdk() {
        Compiled jdk = new Compiled(Map.of());
        Set<MethodId> covered = new TreeSet<>(jdk.methods("java.util.regex.Pattern"));
        covered.addAll(jdk.methods("java.util.concurrent.ThreadPoolExecutor"));
        List<String> loaded = new ArrayList<>();

        Result result = analyse(
                name -> {
                    loaded.add(name);
                    return jdk.find(name);
                },
                covered,
                () -> false);

        assertThat(result.failed()).isEmpty();
        assertThat(result.edges()).containsOnlyKeys(covered);
        assertThat(loaded).hasSizeLessThan(50);
        assertThat(analyse(jdk, covered)).isEqualTo(result);
    }

    static Result analyse(ClassBytes classes, Set<MethodId> covered, BooleanSupplier outOfTime) {
        Dependences analysis = new Dependences(classes, covered, 128 << 20);
        analysis.analyse(outOfTime);
        return analysis.soFar();
    }

    private static Result analyse(Compiled code, Set<MethodId> covered) {
        Result result = analyse(code, covered, () -> false);
        assertThat(result.failed()).isEmpty();
        return result;
    }

    private static String edges(Compiled code, Kind kind) {
        List<String> edges = new ArrayList<>();
        analyse(code, code.methods())
                .edges()
                .forEach((method, found) -> found.stream()
                        .filter(edge -> method.name().equals("work") && edge.kind() == kind)
                        .forEach(edge -> edges.add(edge.fromLine() + ">" + edge.toLine())));
        return String.join(" ", edges);
    }
}
