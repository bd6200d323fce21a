package io.github.deeprl4fl.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.List;

/** What a native library concludes from a record, as data. {@link Reports} puts it into words. */
public record Judgement(
        Report.Ranker ranker, String device, List<Verdict> verdicts, Findings whole, List<Group> groups) {
    private static final Gson JSON = reader();

    /** Does ahead of time what makes a JVM's first parsing slow. */
    public static void prepare() {
        JSON.getAdapter(Judgement.class);
    }

    public static Judgement parse(String response) {
        return JSON.fromJson(response, Judgement.class);
    }

    private static Gson reader() {
        GsonBuilder builder = new GsonBuilder();
        List.of(
                        ReasonFact.class,
                        ChainEnd.class,
                        WarningCause.class,
                        RatingGround.class,
                        GroupBasis.class,
                        VerdictGround.class)
                .forEach(type -> builder.registerTypeAdapter(type, new Kinds()));
        return builder.create();
    }

    /** The tests are indexes into the record's. */
    record Verdict(List<Integer> tests, VerdictGround ground) {}

    /** The tests are indexes into the record's. */
    record Group(List<Integer> tests, GroupBasis basis, Findings findings) {}

    /** The rating is null if nothing was ranked. */
    record Findings(List<Warning> warnings, Rating rating, List<Method> methods, List<Report.Statement> statements) {}

    record Warning(WarningCause cause, boolean weak, boolean aboutTheRun) {}

    /** The level is null where it is not rated. */
    record Rating(Report.Level level, RatingGround ground) {}

    /** Only the leading methods have an explanation or values. */
    record Method(Entry entry, String name, Explanation explanation, MethodValues values) {}

    /** The tests are indexes into the record's, like that of a chain. */
    record MethodValues(List<RecordedCall> calls, List<RecordedValue> values) {}

    record Entry(int rank, String file, int line, int endLine, double score, int failing, int passing, double ochiai) {}

    record Explanation(
            List<Integer> markedLines,
            List<Report.Contribution> contributions,
            List<ReasonFact> reasons,
            List<Report.Hint> hints,
            List<Report.Step> chain,
            Integer chainTest,
            Pictures pictures) {}
}
