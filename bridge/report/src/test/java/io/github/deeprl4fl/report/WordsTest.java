package io.github.deeprl4fl.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.deeprl4fl.record.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;

class WordsTest {
    private static String inOneLine(String message) {
        Report.Thrown thrown = new Report.Thrown("java.lang.AssertionError", message, List.of());
        return Words.failureInOneLine(
                new Report.FailingTest("a.ATest.b()", Outcome.FAILED, null, null, null, List.of(thrown)));
    }

    @Test
    void texts_that_differ_only_in_white_space_are_not_shown_as_equal() {
        String said = "AssertionError: only white space differs from the expected ";

        assertEquals(said + "<a b>", inOneLine("expected: <a b> but was: <a\nb>"));
        assertEquals(said + "<a[ ]b>", inOneLine("expected:<a[ ]b> but was:<a[\t]b>"));
        assertEquals(said + "\"a b\"", inOneLine("\nExpected: \"a b\"\n     but: was \"a  b\""));
        assertEquals(said + "a b", inOneLine("expected:\n    a b\nbut was:\n    a\n      b"));
    }

    @Test
    void other_messages_only_lose_their_layout() {
        assertEquals("AssertionError: expected: 1 but was: 2", inOneLine("\nexpected: 1\n but was: 2"));
        assertEquals("AssertionError: expected: 1 but was: 1", inOneLine("\nexpected: 1\n but was: 1"));
        assertEquals("AssertionError: no luck", inOneLine("no\n\tluck"));
    }
}
