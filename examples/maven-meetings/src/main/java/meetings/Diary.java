package meetings;

import java.util.ArrayList;
import java.util.List;

/** What one person or room has on for the day. */
public final class Diary {
    private final String owner;
    private final List<Slot> bookings = new ArrayList<>();

    public Diary(String owner) {
        this.owner = owner;
    }

    public Diary book(Slot slot) {
        for (Slot booked : bookings) {
            if (booked.overlaps(slot)) {
                throw new IllegalStateException(owner + " is already booked for " + booked);
            }
        }
        bookings.add(slot);
        return this;
    }

    public List<Slot> bookings() {
        return List.copyOf(bookings);
    }
}
