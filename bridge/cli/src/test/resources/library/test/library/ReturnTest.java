package library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ReturnTest {
    private static String returned(int age, String title, int day) {
        Desk desk = new Desk(age);
        desk.lend(title, 0);
        return desk.takeBack(title, day);
    }

    @Test
    void in_time_is_free() {
        assertEquals("Emma: 0.00", returned(30, "Emma", 21));
    }

    @Test
    void each_day_costs() {
        assertEquals("Emma: 0.60", returned(30, "Emma", 24));
    }

    @Test
    void children_pay_less() {
        assertEquals("Emma: 0.05", returned(9, "Emma", 22));
    }

    @Test
    void a_reminder_is_charged() {
        assertEquals("Emma: 4.50", returned(30, "Emma", 36));
    }

    @Test
    void children_pay_for_reminders_too() {
        assertEquals("Emma: 4.50", returned(9, "Emma", 51));
    }

    @Test
    void a_fine_has_a_limit() {
        assertEquals("Emma: 15.00", returned(30, "Emma", 200));
    }

    @Test
    void a_long_word_is_cut_here_too() {
        assertEquals("Donaudampfschiff...: 0.20", returned(30, "Donaudampfschifffahrt", 22));
    }
}
