package io.github.deeprl4fl.cli.mine;

/** A commit gives no bug. The message, if there is one, adds a detail to the verdict. */
final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    final Verdict verdict;

    Rejection(Verdict verdict, String detail) {
        super(detail, null, false, false);
        this.verdict = verdict;
    }

    static void rejectIf(boolean condition, Verdict verdict) throws Rejection {
        if (condition) {
            throw new Rejection(verdict, null);
        }
    }
}
