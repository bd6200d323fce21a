package meetings;

import java.time.Duration;
import java.time.LocalTime;

/** A stretch of one day. It includes its start but not its end, so that meetings can follow back to back. */
public record Slot(LocalTime start, LocalTime end) {
    public Slot {
        if (!start.isBefore(end)) {
            throw new IllegalArgumentException("A slot must end after it starts: " + start + "-" + end);
        }
    }

    /** Reads {@code 09:00-10:30}. */
    public static Slot parse(String text) {
        String[] times = text.split("-");
        if (times.length != 2) {
            throw new IllegalArgumentException("Not a slot: " + text);
        }
        return new Slot(LocalTime.parse(times[0].trim()), LocalTime.parse(times[1].trim()));
    }

    public boolean overlaps(Slot other) {
        return start.isBefore(other.end) && other.start.isBefore(end);
    }

    public boolean fits(Duration length) {
        return Duration.between(start, end).compareTo(length) >= 0;
    }

    public Slot first(Duration length) {
        return new Slot(start, start.plus(length));
    }

    @Override
    public String toString() {
        return start + "-" + end;
    }
}
