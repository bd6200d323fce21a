package meetings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    private final Room booth = new Room("Booth", 2);
    private final Room library = new Room("Library", 6);
    private final Scheduler scheduler = new Scheduler(Slot.parse("09:00-17:00"), List.of(library, booth));

    @Test
    void free_people_meet_first_thing_in_the_smallest_room() {
        assertEquals("09:00-09:30 in Booth", schedule(30, diary("Design"), diary("Sales")));
    }

    @Test
    void a_larger_group_needs_a_larger_room() {
        assertEquals("09:00-10:00 in Library", schedule(60, diary("Design"), diary("Sales"), diary("Legal")));
    }

    @Test
    void an_earlier_time_beats_a_smaller_room() {
        booth.diary().book(Slot.parse("09:00-11:00"));

        assertEquals("09:00-09:30 in Library", schedule(30, diary("Design"), diary("Sales")));
    }

    @Test
    void a_gap_that_is_too_short_is_passed_over() {
        assertEquals(
                "11:00-11:45 in Booth", schedule(45, diary("Design", "09:00-10:00"), diary("Sales", "10:30-11:00")));
    }

    @Test
    void a_workshop_keeps_its_attendee_away_all_morning() {
        assertEquals(
                "12:00-12:30 in Booth", schedule(30, diary("Design", "09:00-12:00"), diary("Sales", "09:30-10:00")));
    }

    @Test
    void a_full_day_leaves_no_time() {
        assertEquals("none", schedule(15, diary("Design", "08:00-13:00"), diary("Sales", "12:00-18:00")));
    }

    @Test
    void nobody_is_booked_twice() {
        assertThrows(IllegalStateException.class, () -> diary("Design", "09:00-10:00", "09:30-10:30"));
    }

    private String schedule(int minutes, Diary... attendees) {
        return scheduler
                .schedule(List.of(attendees), Duration.ofMinutes(minutes))
                .map(Meeting::toString)
                .orElse("none");
    }

    private static Diary diary(String owner, String... bookings) {
        Diary diary = new Diary(owner);
        for (String booking : bookings) {
            diary.book(Slot.parse(booking));
        }
        return diary;
    }
}
