package lending;

import java.util.List;

/** What a library charges for late returns, in cents. */
public class Fees {
    private final int graceDays;

    public Fees(int graceDays) {
        this.graceDays = graceDays;
    }

    public int late(int days, int centsPerDay) {
        // The fault: the last day of grace is charged, with all the days before it.
        if (days < graceDays) {
            return 0;
        }
        return Cap.apply(days * centsPerDay);
    }

    public int late(int days) {
        return late(days, 20);
    }

    public int total(List<Loan> loans) {
        return loans.stream().mapToInt(loan -> late(loan.daysLate)).sum();
    }

    public int lost(int price) {
        return price + 500;
    }

    public static class Loan {
        final int daysLate;

        public Loan(String daysLate) {
            try {
                this.daysLate = Integer.parseInt(daysLate);
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("not a number of days: " + daysLate, e);
            }
        }
    }

    private static final class Cap {
        static int apply(int cents) {
            return Math.min(cents, 1000);
        }
    }
}
