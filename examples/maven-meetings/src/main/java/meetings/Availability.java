package meetings;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the parts of the working day that several diaries all have free. */
public final class Availability {
    private final Slot workingDay;

    public Availability(Slot workingDay) {
        this.workingDay = workingDay;
    }

    public List<Slot> freeSlots(List<Diary> diaries) {
        List<Slot> free = new ArrayList<>();
        LocalTime freeFrom = workingDay.start();
        for (Slot busy : busySlots(diaries)) {
            if (freeFrom.isBefore(busy.start())) {
                free.add(new Slot(freeFrom, busy.start()));
            }
            freeFrom = busy.end();
        }
        if (freeFrom.isBefore(workingDay.end())) {
            free.add(new Slot(freeFrom, workingDay.end()));
        }
        return free;
    }

    private List<Slot> busySlots(List<Diary> diaries) {
        return diaries.stream()
                .flatMap(diary -> diary.bookings().stream())
                .filter(workingDay::overlaps)
                .sorted(Comparator.comparing(Slot::start))
                .toList();
    }
}
