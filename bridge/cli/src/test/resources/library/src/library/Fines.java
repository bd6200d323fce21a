package library;

final class Fines {
    private Fines() {}

    static Money of(int daysLate, boolean child) {
        if (daysLate <= 0) {
            return new Money(0);
        }
        Money fine = dailyRate(child).times(daysLate);
        if (daysLate > 14) {
            fine = fine.plus(reminderFee(daysLate));
        }
        return fine.atMost(new Money(1500));
    }

    private static Money dailyRate(boolean child) {
        return new Money(child ? 5 : 20);
    }

    private static Money reminderFee(int daysLate) {
        int reminders = daysLate / 14;
        return new Money(150).times(reminders);
    }
}
