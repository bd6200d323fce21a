package meetings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlotTest {
    @ParameterizedTest
    @CsvSource({"09:30-10:30, true", "09:15-09:45, true", "10:00-11:00, false", "08:00-09:00, false"})
    void slots_that_only_touch_do_not_overlap(String other, boolean expected) {
        assertEquals(expected, Slot.parse("09:00-10:00").overlaps(Slot.parse(other)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"09:00", "10:00-09:00", "09:00-09:00"})
    void a_malformed_slot_is_refused(String text) {
        assertThrows(IllegalArgumentException.class, () -> Slot.parse(text));
    }
}
