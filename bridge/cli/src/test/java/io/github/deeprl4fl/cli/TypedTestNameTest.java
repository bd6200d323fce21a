package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypedTestNameTest {
    private static final RunRecord RECORD = new RunRecord(
            new Manifest(
                    1,
                    "",
                    Manifest.Origin.CAPTURE,
                    List.of(),
                    List.of(new Manifest.LeftOut("shop.CartTest.sometimes()", Manifest.Reason.FLAKY)),
                    List.of()),
            null,
            List.of(
                    test("shop.CartTest", "total", "()", Outcome.FAILED),
                    test("shop.CartTest", "totalOfNone", "()", Outcome.PASSED),
                    test("shop.CartTest", "rounds", "(int, Money)[1]", Outcome.PASSED),
                    test("shop.CartTest", "rounds", "(int, Money)[2]", Outcome.FAILED),
                    test("shop.CartTest", "rounds", "(int, Money)[12]", Outcome.TIMED_OUT),
                    test("shop.TillTest$WhenOpen", "sells", "()", Outcome.FAILED),
                    test("old.BigCartTest", "adds", "[0: a > b]", Outcome.FAILED),
                    test("old.BigCartTest", "total", "()", Outcome.PASSED),
                    test("shop.Features", "", "Paying - Example #1.2", Outcome.FAILED)),
            null,
            null,
            null,
            null);

    private static TestCase test(String className, String method, String rest, Outcome outcome) {
        return new TestCase(className + "." + method + rest, className, method, null, outcome, 1, null, LineSet.of());
    }

    private static void assertMeans(String name, String... spellings) {
        for (String typed : spellings) {
            assertThat(TypedTestName.failingTest(typed, RECORD)).as(typed).isEqualTo(name);
        }
    }

    @Test
    void a_name_is_found_as_each_tool_prints_it() {
        RECORD.failingTests().forEach(test -> assertMeans(test.name(), test.name(), " " + test.name() + "\r\n"));
        assertMeans(
                "shop.CartTest.total()",
                "CartTest.total",
                "shop.CartTest#total",
                "CartTest::total",
                "total",
                "total(shop.CartTest)",
                "CartTest > total() FAILED",
                "[ERROR]   CartTest.total:24 expected: <5> but was: <6>",
                "[ERROR] shop.CartTest.total -- Time elapsed: 0.01 s <<< FAILURE!",
                "\tat app//shop.CartTest.total(CartTest.java:24)");
        assertMeans(
                "shop.CartTest.rounds(int, Money)[2]",
                "rounds[2]",
                "CartTest#rounds(int,Money)[2]",
                "CartTest > rounds(int, Money) > [2] 250, 3 FAILED");
        assertMeans("shop.TillTest$WhenOpen.sells()", "TillTest.WhenOpen#sells", "WhenOpen", "TillTest");
        assertMeans(
                "old.BigCartTest.adds[0: a > b]", "BigCartTest", "adds", "adds[0]", "adds[0: a > b](old.BigCartTest)");
        assertMeans("shop.Features.Paying - Example #1.2", "Features", "Paying - Example #1.2");
    }

    @Test
    void a_name_that_fits_several_lists_only_those() {
        assertThatThrownBy(() -> TypedTestName.failingTest("CartTest.rounds", RECORD))
                .hasMessage("""
                        The name "CartTest.rounds" fits 2 failing tests. Name one of them:
                          shop.CartTest.rounds(int, Money)[12]
                          shop.CartTest.rounds(int, Money)[2]""");
    }

    @Test
    void a_name_that_fits_no_failing_test_is_never_taken_for_a_similar_one() {
        assertRefused("only tests that passed", "rounds[1]", "BigCartTest.total", "totalOfNone");
        assertRefused("no test of the record", "", "Test", "tota", "rounds[3]", "other.CartTest.total", "shop");
        assertRefused("left out", "CartTest#sometimes");
    }

    private static void assertRefused(String cause, String... names) {
        for (String typed : names) {
            assertThatThrownBy(() -> TypedTestName.failingTest(typed, RECORD), typed)
                    .hasMessageContainingAll(cause, "These failed:", "\n  shop.CartTest.total()");
        }
    }
}
