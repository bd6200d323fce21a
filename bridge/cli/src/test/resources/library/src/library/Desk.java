package library;

import java.util.HashMap;
import java.util.Map;

public final class Desk {
    private final Map<String, Integer> dueDays = new HashMap<>();
    private final boolean child;

    public Desk(int age) {
        child = age < 16;
    }

    public String lend(String title, int today) {
        if (dueDays.containsKey(title)) {
            throw new IllegalStateException("Already lent");
        }
        int due = Calendar.dueDay(today);
        dueDays.put(title, due);
        return slip(title, "due " + due);
    }

    public String takeBack(String title, int today) {
        int daysLate = today - dueDays.remove(title);
        Money fine = Fines.of(daysLate, child);
        return slip(title, fine.text());
    }

    private static String slip(String title, String detail) {
        return Titles.fit(title) + ": " + detail;
    }
}
