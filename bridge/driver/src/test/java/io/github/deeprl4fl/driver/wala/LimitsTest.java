package io.github.deeprl4fl.driver.wala;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.testing.Compiled;
import io.github.deeprl4fl.driver.wala.Dependences.LineEdge;
import io.github.deeprl4fl.driver.wala.Dependences.Result;
import io.github.deeprl4fl.record.Dependence.Kind;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final int STORES = 400;

    /** Each line of {@code fill}, from the second on, depends on all those before it. */
    private static final Compiled TABLE = Compiled.of(
            17,
            "class Table { void fill(int[] a) {\n" + lines(STORES, i -> "a[" + (i + 1) + "] = a[" + i + "] + 1;")
                    + "} int small() {\nint one = 1;\nreturn one; } }");

    private static final MethodId FILL = new MethodId("Table", "fill", "([I)V");
    private static final MethodId SMALL = new MethodId("Table", "small", "()I");

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private static Result analyse(Compiled code, long heapBytes, List<MethodId> methods) {
        Dependences analysis = new Dependences(code, new LinkedHashSet<>(methods), heapBytes);
        analysis.analyse(() -> false);
        return analysis.soFar();
    }

    @Test
    void with_too_many_edges_each_line_keeps_its_nearest() {
        Result result = analyse(TABLE, 128 << 20, List.of(FILL, SMALL));

        assertThat(result.shortened()).containsExactly(FILL);
        List<LineEdge> edges = result.edges().get(FILL);
        assertThat(edges.size())
                .isBetween(Dependences.MOST_EDGES_OF_A_METHOD - STORES, Dependences.MOST_EDGES_OF_A_METHOD);
        assertThat(edges.stream().filter(edge -> edge.toLine() == edge.fromLine() + 1))
                .hasSize(STORES - 1);
        assertThat(edges).allMatch(edge -> edge.toLine() - edge.fromLine() < 60);
    }

    @Test
    void a_method_without_room_costs_only_its_own_edges() {
        Result result = analyse(TABLE, 1 << 20, List.of(FILL, SMALL));

        assertThat(result.tooLarge()).containsExactly(FILL);
        assertThat(result.edges()).containsOnlyKeys(SMALL);
        assertThat(result.heapWasShort()).isTrue();
    }

    @Test
    void the_last_classes_are_not_loaded_when_the_first_fill_the_heap() {
        String padding = "String text = \"" + "x".repeat(60_000) + "\";";
        Compiled code = Compiled.of(17, lines(12, i -> "class C" + i + " { " + padding + " void run() {} }"));
        List<MethodId> methods = IntStream.range(0, 12)
                .mapToObj(i -> new MethodId("C" + i, "run", "()V"))
                .toList();

        Result result = analyse(code, 3 << 20, methods);

        int analysed = result.edges().size();
        assertThat(analysed).isBetween(1, 11);
        assertThat(result.edges()).containsOnlyKeys(methods.subList(0, analysed));
        assertThat(result.tooLarge()).hasSameElementsAs(methods.subList(analysed, 12));
    }

    @Test
    void calls_times_lambdas_count_against_the_room() {
        Compiled code = Compiled.of(
                17,
                "interface Step { void take(); } class Steps { void make() { Step step;\n"
                        + lines(200, i -> "step = () -> {};") + "} void take(Step step) {\n"
                        + lines(200, i -> "step.take();") + "} }");
        List<MethodId> methods = List.copyOf(code.methods("Steps"));

        assertThat(analyse(code, 128 << 20, methods).calls()).hasSize(200 + 200 * 200);
        Result cut = analyse(code, 4 << 20, methods);
        assertThat(cut.tooLarge()).extracting(MethodId::name).containsExactly("take");
        assertThat(cut.calls()).hasSize(200);
    }

    @Test
    void the_heap_is_not_blamed_for_the_limit_on_all_edges_and_calls() {
        Compiled code = Compiled.of(
                17,
                "interface Step { void take(); } class Steps { void make() { Step step;\n"
                        + lines(200, i -> "step = () -> {};") + "} void take(Step step) {\n"
                        + lines(2600, i -> "step.take();") + "} }");

        Result result = analyse(code, 1 << 30, List.copyOf(code.methods("Steps")));

        assertThat(result.tooLarge()).extracting(MethodId::name).containsExactly("take");
        assertThat(result.heapWasShort()).isFalse();
    }

    @Test
    void time_can_run_out_within_a_method() {
        AtomicInteger asked = new AtomicInteger();

        Result result = DependencesTest.analyse(TABLE, Set.of(FILL), () -> asked.incrementAndGet() > 2);

        assertThat(result).isEqualTo(new Result(Map.of(), List.of(), Map.of(), Set.of(), Set.of(), false));
    }

    @Test
    void any_edges_are_kept_whole_if_they_fit_and_no_line_loses_all_of_a_kind() {
        Random random = new Random(13);
        for (int round = 0; round < 300; round++) {
            int[] lines = random.ints(1 + random.nextInt(30), -1, 20).toArray();
            LineEdges edges = new LineEdges(lines);
            Set<LineEdge> all = new TreeSet<>(LineEdge.ORDER);
            for (int i = random.nextInt(300); i > 0; i--) {
                int from = random.nextInt(lines.length);
                int to = random.nextInt(lines.length);
                Kind kind = Kind.values()[random.nextInt(2)];
                edges.add(from, to, kind);
                if (lines[from] > 0 && lines[to] > 0 && lines[from] != lines[to]) {
                    all.add(new LineEdge(lines[from], lines[to], kind));
                }
            }
            int most = random.nextInt(100);

            List<LineEdge> kept = edges.nearest(most);

            assertThat(edges.nearest(all.size())).isEqualTo(List.copyOf(all));
            assertThat(all.containsAll(kept)).isTrue();
            assertThat(kept)
                    .doesNotHaveDuplicates()
                    .hasSizeLessThanOrEqualTo(Math.max(most, ends(all).size()));
            assertThat(ends(Set.copyOf(kept))).isEqualTo(ends(all));
        }
    }

    private static Set<String> ends(Set<LineEdge> edges) {
        return edges.stream().map(edge -> edge.toLine() + " " + edge.kind()).collect(Collectors.toSet());
    }
}
