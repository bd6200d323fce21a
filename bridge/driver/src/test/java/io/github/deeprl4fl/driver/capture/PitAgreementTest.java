package io.github.deeprl4fl.driver.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.pit.StockPit;
import io.github.deeprl4fl.driver.pit.StockPit.Key;
import io.github.deeprl4fl.driver.pit.StockPit.Verdict;
import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a green suite, where PIT's own runner works too, the two runners must give the same matrix. */
class PitAgreementTest {
    private static final String BASKET = """
            public class Basket implements Priced {
                private final List<Integer> prices = new ArrayList<>();
                private int audits;
                public Basket add(int price) {
                    if (price <= 0)
                        throw new IllegalArgumentException();
                    prices.add(price);
                    return this;
                }
                public long total() {
                    long sum = 0;
                    for (int i = 0; i < prices.size(); i++)
                        sum += prices.get(i);
                    return sum;
                }
                public long dearerThan(int limit) {
                    return prices.stream().filter(price -> price > limit).count();
                }
                public int first() {
                    try {
                        return prices.get(0);
                    } finally {
                        audits = audits + 1;
                    }
                }
                public int audits() { return audits; }
                public void empty() { prices.clear(); }
                public static String postage(int zone, boolean express) {
                    switch (zone) {
                        case 1: return express && zone > 0 ? "today" : "tomorrow";
                        case 2: return "soon";
                        default: return "";
                    }
                }
            }""";
    private static final String PRICED = """
            public interface Priced {
                long total();
                default long refund(int fee) { return -Math.max(total() - fee, 0); }
                default boolean isFree() { return total() == 0; }
            }""";
    private static final String TESTS = """
            public class BasketTest {
                final Basket two = new Basket().add(30).add(5);
                @Test public void sums() { assertEquals(35, two.total()); }
                @Test public void is_free_when_emptied() { two.empty(); assertTrue(two.isFree()); }
                @Test public void is_not_free() { assertFalse(two.isFree()); }
                @Test(expected = IllegalArgumentException.class) public void refuses() { two.add(-1); }
                @Test public void counts() { assertEquals(1, two.dearerThan(10)); }
                @Test public void refunds() { assertEquals(-33, two.refund(2)); }
                @Test public void keeps_a_large_fee() { assertEquals(0, two.refund(99)); }
                @Test public void audits() { assertEquals(30, two.first()); assertEquals(1, two.audits()); }
                @Test public void audits_a_failure() {
                    Basket none = new Basket();
                    assertThrows(IndexOutOfBoundsException.class, none::first);
                    assertEquals(1, none.audits());
                }
                @Test public void posts_slowly() { assertEquals("tomorrow", Basket.postage(1, false)); }
                @Test public void posts_somehow() { assertNotNull(Basket.postage(2, true) + Basket.postage(3, true)); }
            }""";

    @Test
    void every_test_gives_every_mutant_the_verdict_that_stock_pit_does(@TempDir Path root) throws Exception {
        Fixture fixture =
                Fixture.junit4(root).main(BASKET).main(PRICED).test(TESTS).compile();

        Map<Key, Map<String, Outcome>> ours = outcomes(fixture.request);
        Map<Key, Verdict> pits = StockPit.run(
                fixture.suite.classPath, "demo.Basket,demo.Priced", "demo.BasketTest", root.resolve("pit"));

        assertThat(pits).hasSizeGreaterThan(70);
        assertThat(pits.values())
                .extracting(Verdict::status)
                .hasSameElementsAs(List.of("KILLED", "SURVIVED", "NO_COVERAGE", "TIMED_OUT"));
        assertThat(ours).containsOnlyKeys(pits.keySet());
        pits.forEach((key, verdict) -> assertAgree(key, ours.get(key), verdict));
    }

    private static void assertAgree(Key key, Map<String, Outcome> ours, Verdict pit) {
        if (pit.status().equals("TIMED_OUT")) {
            // PIT loses the results of the single tests.
            assertThat(ours).as(key.toString()).containsValue(Outcome.TIMED_OUT);
            return;
        }
        // We also run the tests that reach the mutant's line but not its block, and those cannot kill it.
        assertThat(ours.keySet().stream().filter(test -> ours.get(test) != Outcome.PASSED))
                .as("the tests that kill " + key)
                .containsExactlyInAnyOrderElementsOf(pit.killing());
        assertThat(ours.keySet()).as("the tests run against " + key).containsAll(pit.succeeding());
    }

    static Map<Key, Map<String, Outcome>> outcomes(Request request) throws IOException {
        RunRecord record;
        try (Progress progress = new Progress(new PrintStream(OutputStream.nullOutputStream()), false)) {
            Options options = Options.parse(Map.of("mutants", "1000000", "pitOnly", "true"));
            record = new Capture(request, options, new Secrets(request, Map.of()), progress)
                    .run(Stages::of, coverage -> Coverage.linesOf(coverage.tests()));
        }
        assertThat(record.failingTests()).isEmpty();
        Map<Key, Map<String, Outcome>> outcomes = new HashMap<>();
        for (Mutant mutant : record.mutants()) {
            Code.Method method = record.code().methods().get(mutant.method());
            Map<String, Outcome> byTest = new HashMap<>();
            mutant.runs()
                    .forEach(run -> byTest.put(record.tests().get(run.test()).name(), run.outcome()));
            MethodId id = new MethodId(method.className(), method.name(), method.descriptor());
            outcomes.put(new Key(id, mutant.mutator(), mutant.index()), byTest);
        }
        return outcomes;
    }
}
