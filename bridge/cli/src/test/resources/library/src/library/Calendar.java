package library;

/** Days count from a Monday. */
final class Calendar {
    private Calendar() {}

    static int dueDay(int borrowed) {
        int due = borrowed + 21;
        if (isClosed(due)) {
            return nextOpenDay(due);
        }
        return due;
    }

    private static boolean isClosed(int day) {
        return day % 7 >= 5;
    }

    private static int nextOpenDay(int day) {
        int week = day / 7;
        return (week + 1) * 7;
    }
}
