package library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LendingTest {
    @Test
    void a_loan_lasts_three_weeks() {
        assertEquals("Emma: due 21", new Desk(30).lend("Emma", 0));
    }

    @Test
    void a_loan_can_end_on_a_friday() {
        assertEquals("Emma: due 25", new Desk(30).lend("Emma", 4));
    }

    @Test
    void a_saturday_moves_to_monday() {
        assertEquals("Emma: due 28", new Desk(30).lend("Emma", 5));
    }

    @Test
    void a_sunday_moves_to_monday() {
        assertEquals("Emma: due 35", new Desk(9).lend("Emma", 13));
    }

    @Test
    void a_long_title_ends_at_a_word() {
        assertEquals("The Mill on the...: due 21", new Desk(30).lend("The Mill on the Floss", 0));
    }

    @Test
    void a_long_word_is_cut() {
        assertEquals("Hypnerotomachiae...: due 21", new Desk(30).lend("Hypnerotomachiae-Poliphili", 0));
    }
}
