package meetings;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Books the earliest time that suits everyone, in the smallest room that is free then. */
public final class Scheduler {
    private final Availability availability;
    private final List<Room> rooms;

    public Scheduler(Slot workingDay, List<Room> rooms) {
        this.availability = new Availability(workingDay);
        this.rooms = rooms.stream().sorted(Comparator.comparingInt(Room::seats)).toList();
    }

    public Optional<Meeting> schedule(List<Diary> attendees, Duration length) {
        Meeting earliest = null;
        for (Room room : rooms) {
            if (room.seats() < attendees.size()) {
                continue;
            }
            Optional<Slot> slot = firstFit(room, attendees, length);
            if (slot.isPresent()
                    && (earliest == null
                            || slot.get().start().isBefore(earliest.slot().start()))) {
                earliest = new Meeting(room, slot.get());
            }
        }
        if (earliest != null) {
            confirm(earliest, attendees);
        }
        return Optional.ofNullable(earliest);
    }

    private Optional<Slot> firstFit(Room room, List<Diary> attendees, Duration length) {
        List<Diary> diaries = new ArrayList<>(attendees);
        diaries.add(room.diary());
        return availability.freeSlots(diaries).stream()
                .filter(slot -> slot.fits(length))
                .findFirst()
                .map(slot -> slot.first(length));
    }

    private static void confirm(Meeting meeting, List<Diary> attendees) {
        meeting.room().diary().book(meeting.slot());
        for (Diary attendee : attendees) {
            attendee.book(meeting.slot());
        }
    }
}
