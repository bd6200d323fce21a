package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import java.util.ArrayList;
import java.util.List;

/** The reasons to doubt a report that can be seen on its face, gravest first. */
final class Warnings {
    static final String DIFFERENT_FAILURE = "different-failure";

    private static final String WEAK = "Weak evidence: ";

    private final List<Report.Warning> warnings = new ArrayList<>();

    private Warnings() {}

    static List<Report.Warning> of(
            RunRecord record, Sources sources, Ranking ranking, List<Report.Method> explained, List<Stage> stages) {
        Warnings found = new Warnings();
        found.stages(stages);
        if (record.manifest().lacksShards()) {
            found.add(
                    "missing-shards",
                    "This ranking is partial. " + record.manifest().shards().gap()
                            + " \"deeprl4fl merge\" joins the records of all the shards.");
        }
        if (!record.failingTests().isEmpty()) {
            found.differentFailures(record);
            found.warnings.addAll(new OutsideCauses(record, sources).warnings());
            found.evidence(record, ranking);
            found.lookAlikes(explained);
        }
        found.leftOut(record.manifest().leftOut());
        return found.warnings;
    }

    static Report.Warning mixedCauses() {
        return new Report.Warning(
                "mixed-causes", WEAK + "these tests seem to have several causes. Mend the others, and run again.");
    }

    static boolean meansWeak(Report.Warning warning) {
        return warning.text().startsWith(WEAK);
    }

    /** True where it holds for every group alike. */
    static boolean isAboutTheRun(Report.Warning warning) {
        return List.of("fallback", "stage-failed", "partial-coverage", "missing-shards", "left-out")
                .contains(warning.kind());
    }

    private void stages(List<Stage> stages) {
        for (Stage stage : stages) {
            String detail = stage.detail() == null ? "" : " " + stage.detail();
            boolean failed = stage.status() == Stage.Status.FAILED;
            if (stage.name().equals(Stage.MODEL) && failed) {
                warnings.add(
                        0,
                        new Report.Warning(
                                "fallback",
                                "Ranked by the Ochiai formula alone, because the neural model could not run."
                                        + detail));
            } else if (failed) {
                add("stage-failed", "The " + stage.name() + " stage failed, so its evidence is missing." + detail);
            } else if (stage.name().equals(Stage.COVERAGE) && stage.status() == Stage.Status.PARTIAL) {
                add("partial-coverage", "Coverage is incomplete." + detail);
            }
        }
    }

    private void differentFailures(RunRecord record) {
        List<String> names = record.failingTests().stream()
                .filter(test -> test.mismatch() != null)
                .map(test -> Words.clip(Words.shortName(test.name()), 120))
                .toList();
        if (!names.isEmpty()) {
            add(
                    DIFFERENT_FAILURE,
                    Words.someOf(names) + " failed with another message, or at another place, than in the build."
                            + " The ranking explains the failure that DeepRL4FL saw, which may have another cause.");
        }
    }

    private void leftOut(List<Manifest.LeftOut> tests) {
        long different = tests.stream().filter(test -> test.mismatch() != null).count();
        List<String> sentences = new ArrayList<>();
        if (different > 0) {
            sentences.add(leftOut(different, "failed in another way when run by DeepRL4FL"));
        }
        if (tests.size() > different) {
            sentences.add(leftOut(tests.size() - different, "did not end the same way on every run"));
        }
        if (!tests.isEmpty()) {
            add("left-out", String.join(" ", sentences));
        }
    }

    private static String leftOut(long tests, String why) {
        return Words.count(tests, "test") + " " + why + ", and " + (tests == 1 ? "was" : "were") + " left out.";
    }

    private void evidence(RunRecord record, Ranking ranking) {
        List<Report.Method> methods = ranking.methods();
        int passing = record.tests().size() - record.failingTests().size();
        if (methods.isEmpty()) {
            boolean sawNothing = passing > 0 && record.code().lines().isEmpty();
            add(
                    "no-project-code",
                    "The failing tests ran no line of the project's main code that could be observed."
                            + (sawNothing
                                    ? " Nor did any other test, so they may load it in a way that DeepRL4FL cannot follow."
                                    : " The fault may lie in the tests, their set-up or the environment."));
            return;
        }
        long idle = record.failingTests().stream()
                .filter(test -> test.lines().toBitSet().isEmpty())
                .count();
        if (idle > 0) {
            add(
                    "idle-failing-tests",
                    Words.count(idle, "failing test") + " ran no line of the project's main code,"
                            + " so the ranking says nothing about " + (idle == 1 ? "it." : "them."));
        }
        if (passing == 0) {
            add("no-passing-tests", WEAK + "no passing test was run, so coverage clears no code.");
        } else if (methods.stream().allMatch(method -> method.passing() == 0)) {
            add(
                    "no-passing-tests",
                    WEAK
                            + "no passing test ran any of the code that the failing tests ran, so coverage clears none of it.");
        } else if (ranking.statements().stream().allMatch(statement -> 2 * statement.passing() > passing)) {
            add(
                    "common-coverage",
                    "Coverage says little here: most passing tests also run every line that the failing tests ran.");
        }
        if (methods.size() > Report.SUSPECTS) {
            int rank = methods.get(Report.SUSPECTS - 1).rank();
            long tied = methods.stream().filter(method -> method.rank() == rank).count();
            if (tied > Report.SUSPECTS) {
                add(
                        "large-tie",
                        WEAK + Words.count(tied, "method") + " tie at rank " + rank
                                + ". Those shown are no likelier than the rest of the tie.");
            }
        }
    }

    /** The model hardly ever ties, so its order can look decided where the evidence is not. */
    private void lookAlikes(List<Report.Method> methods) {
        if (methods.isEmpty() || warnings.stream().anyMatch(Warnings::meansWeak)) {
            return;
        }
        Report.Method first = methods.get(0);
        long alike = methods.stream()
                .filter(method -> method.failing() == first.failing() && method.passing() == first.passing())
                .count();
        boolean singledOut = methods.stream().limit(Report.SUSPECTS).anyMatch(Warnings::standsOut);
        if (alike > Report.SUSPECTS && !singledOut) {
            add(
                    "look-alikes",
                    WEAK + Words.count(alike, "method") + " are run by as many failing and passing tests as the first,"
                            + " and no line, exception or hint singles out one of the five.");
        }
    }

    private static boolean standsOut(Report.Method method) {
        return method.hints().stream().anyMatch(hint -> hint.passingBreak() == 0)
                || method.reasons().stream()
                        .anyMatch(reason ->
                                List.of(FailureEvidence.THROWN, "line-coverage").contains(reason.kind()));
    }

    private void add(String kind, String text) {
        warnings.add(new Report.Warning(kind, text));
    }
}
