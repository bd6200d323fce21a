package library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PartsTest {
    @Test
    void cents_have_two_digits() {
        assertEquals("3.07", new Money(307).text());
    }

    @Test
    void sums_add_up() {
        assertEquals("1.25", new Money(100).plus(new Money(25)).text());
    }

    @Test
    void two_reminders_cost_double() {
        assertEquals(new Money(900), Fines.of(30, false));
    }

    @Test
    void spaces_are_trimmed() {
        assertEquals("Emma", Titles.fit(" Emma "));
    }

    @Test
    void a_weekday_stays() {
        assertEquals(23, Calendar.dueDay(2));
    }
}
