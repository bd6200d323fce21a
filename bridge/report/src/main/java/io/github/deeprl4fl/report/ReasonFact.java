package io.github.deeprl4fl.report;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentence for each kind of fact about a method. Code stands between backticks. */
sealed interface ReasonFact {
    String text(Context context);

    /** Null for a fact about the whole method. */
    default Integer line() {
        return null;
    }

    /** How many tests the ranking rests on, and the method's hints. */
    record Context(int failingTests, int passingTests, List<Report.Hint> hints) {
        private String tests(int failing, int passing) {
            return Words.share(failing, failingTests, "failing test") + " and "
                    + Words.share(passing, passingTests, "passing test");
        }

        private String in(int tests) {
            return failingTests == 1 ? "." : ", in " + Words.share(tests, failingTests, "failing test") + ".";
        }

        private String aFailingTest() {
            return failingTests == 1 ? "the failing test" : "a failing test";
        }
    }

    record Hint(Integer line) implements ReasonFact {
        @Override
        public String text(Context context) {
            return Words.hintAtLine(context.hints().get(0), context.failingTests());
        }
    }

    record ChangedFailure(int mutants, int tried) implements ReasonFact {
        @Override
        public String text(Context context) {
            return Words.count(tried, "mutant") + " tried here; " + Words.number(mutants) + " changed how "
                    + context.aFailingTest() + " fails, but no failing test passed.";
        }
    }

    record NoHint(int tried) implements ReasonFact {
        @Override
        public String text(Context context) {
            return tried == 0
                    ? "No mutant of it was run against a failing test."
                    : Words.count(tried, "mutant") + " tried here; no failing test passed.";
        }
    }

    record Thrown(StackFrame frame, int tests) implements ReasonFact {
        @Override
        public Integer line() {
            return frame.line();
        }

        @Override
        public String text(Context context) {
            return frame.asInnermost() + context.in(tests);
        }
    }

    record Stack(StackFrame frame, int tests) implements ReasonFact {
        @Override
        public Integer line() {
            return frame.line();
        }

        @Override
        public String text(Context context) {
            return frame.asOuter() + context.in(tests);
        }
    }

    record LineCoverage(Integer line, int failing, int passing) implements ReasonFact {
        @Override
        public String text(Context context) {
            return "Line " + line + " is run by " + context.tests(failing, passing) + ".";
        }
    }

    record Coverage(int failing, int passing) implements ReasonFact {
        @Override
        public String text(Context context) {
            return "Run by " + context.tests(failing, passing) + ".";
        }
    }

    record LastCall(boolean apartFromComparing, int tests) implements ReasonFact {
        @Override
        public String text(Context context) {
            return "The test's last call into the project"
                    + (apartFromComparing ? ", apart from comparing and printing" : "")
                    + context.in(tests);
        }
    }

    record RanLate(int linesAfter) implements ReasonFact {
        @Override
        public String text(Context context) {
            return linesAfter == 0
                    ? "It was the last of the project's code to run in " + context.aFailingTest() + "."
                    : "How late it ran makes it likelier: in " + context.aFailingTest() + ", "
                            + Words.count(linesAfter, "other line") + " ran after its last one.";
        }
    }

    record Repeated(Integer line, long times) implements ReasonFact {
        @Override
        public String text(Context context) {
            return "Line " + line + " ran " + Words.count(times, "time") + " in " + context.aFailingTest() + ".";
        }
    }

    record Chain(Integer line, ChainEnd end, int between) implements ReasonFact {
        @Override
        public String text(Context context) {
            return end.sentence(line, between, context.failingTests() > 1);
        }
    }

    /** The line is null where it holds for the whole method. The counts are of the failing tests that ran it. */
    record NotInSlice(Integer line, int traced, int untraced, boolean fromLastCall) implements ReasonFact {
        @Override
        public String text(Context context) {
            String subject = line == null ? "any of its lines" : "line " + line;
            String scope = untraced == 0
                    ? ""
                    : ", in " + Words.number(traced) + " of the " + Words.count(traced + untraced, "failing test")
                            + " that ran it. The rest were not traced";
            String start = fromLastCall
                    ? traced == 1 ? "The test's last call" : "The tests' last calls"
                    : traced == 1 ? "The failure" : "The failures";
            return start + " did not depend on " + subject + scope
                    + ". This is evidence and not proof: tracing can miss a link, and a fix can add one.";
        }
    }

    record Calls(int callers, int callees) implements ReasonFact {
        @Override
        public String text(Context context) {
            return "Its calls make it likelier: it is called by " + Words.count(callers, "other suspect")
                    + " and calls " + Words.number(callees) + ".";
        }
    }

    record Text(TextMatch.SharedWords words, TextMatch.Relation relation, boolean relationLeads) implements ReasonFact {
        @Override
        public String text(Context context) {
            String test = context.aFailingTest();
            String shared = words == null ? null : words.sentence(test);
            String match = relation == null ? null : relation.sentence(test);
            return (relationLeads ? Stream.of(match, shared) : Stream.of(shared, match))
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" "));
        }
    }

    record Size(int statements) implements ReasonFact {
        @Override
        public String text(Context context) {
            return "Its length, " + Words.count(statements, "statement")
                    + ", makes it likelier, since short methods held few past faults.";
        }
    }

    record Declaration(String property, boolean holds) implements ReasonFact {
        @Override
        public String text(Context context) {
            String article = switch (property) {
                case "initializer" -> "an ";
                case "constructor", "field" -> "a ";
                default -> "";
            };
            return "It is " + (holds ? "" : "not ") + article + property
                    + ", and such code held past faults more often.";
        }
    }

    record Value(Integer line, Seen what) implements ReasonFact {
        enum Seen {
            @SerializedName("origin")
            ORIGIN("Line %d is where the value on which %s failed first appeared."),
            @SerializedName("actual")
            ACTUAL("A value on line %d matches the actual value in %s, or the part that is wrong."),
            @SerializedName("expected")
            EXPECTED("A value on line %d matches the expected value in %s, or the part that is missing."),
            @SerializedName("quoted")
            QUOTED("Line %d had a value that is in the message of %s.");

            private final String sentence;

            Seen(String sentence) {
                this.sentence = sentence;
            }
        }

        @Override
        public String text(Context context) {
            return String.format(Locale.ROOT, what.sentence, line, context.aFailingTest());
        }
    }

    /** The line is null where no failing test ran a statement at the change. */
    record Change(Integer line, Changed how) implements ReasonFact {
        enum Changed {
            @SerializedName("undone")
            UNDONE,
            @SerializedName("edited")
            EDITED,
            @SerializedName("called-from-undone")
            CALLED_FROM_UNDONE,
            @SerializedName("calls-undone")
            CALLS_UNDONE
        }

        @Override
        public String text(Context context) {
            String where = line == null ? "." : ", at or next to line " + line + ".";
            String patch = "the patch that makes " + context.aFailingTest() + " pass";
            return switch (how) {
                case UNDONE -> "It is changed by " + patch + where;
                case EDITED -> "It changed since the base" + where;
                case CALLED_FROM_UNDONE -> "It is called from code that is changed by " + patch + ".";
                case CALLS_UNDONE -> "It calls a method that is changed by " + patch + ".";
            };
        }
    }

    record Cnn() implements ReasonFact {
        @Override
        public String text(Context context) {
            return "The CNN finds that it looks like the faulty methods of past bugs.";
        }
    }
}
