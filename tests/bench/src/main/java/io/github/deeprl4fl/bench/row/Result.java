package io.github.deeprl4fl.bench.row;

import io.github.deeprl4fl.bench.measure.Sample;

/**
 * A line of the table.
 *
 * @param verdict whether the target is met, or why that cannot be said
 * @param note what each side did, for judging how far they compare
 */
public record Result(
        String work,
        String subject,
        String ours,
        String beside,
        String ratio,
        String target,
        String verdict,
        String note) {

    public static final String HEADER = """
            | Work | Subject | Ours | Beside | Ratio | Target | Met |
            |---|---|---|---|---|---|---|""";

    private static final String NOT_MEASURED = "not measured";

    /** Ours over theirs, by their medians. */
    static Result of(String work, String subject, Sample ours, String peer, Sample theirs, Target target, String note) {
        return new Result(
                work,
                subject,
                ours.toString(),
                peer + ": " + theirs,
                Sample.number(ours.median() / theirs.median()) + "x",
                target.text(),
                target.isMet().test(ours.median(), theirs.median()) ? "yes" : "no",
                note);
    }

    public static Result notMeasured(String work, String subject, String why) {
        return new Result(work, subject, "", "", "", "", NOT_MEASURED, why);
    }

    /** The figures stand, but a check showed that the two sides did different work. */
    Result comparableIf(boolean sameWork) {
        return sameWork ? this : new Result(work, subject, ours, beside, ratio, target, "not comparable", note);
    }

    public String markdown() {
        return "| " + String.join(" | ", work, subject, ours, beside, ratio, target, verdict) + " |";
    }

    public String footnote() {
        return "- " + work + ", " + subject + ": " + note;
    }
}
