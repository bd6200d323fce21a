package io.github.deeprl4fl.driver.run;

import io.github.deeprl4fl.agent.LongMessages;
import io.github.deeprl4fl.record.Stage;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The names and sentences of a record, captured or imported. Each is masked first, so that no cut splits a secret. */
public final class RecordTexts {
    /** A row of a parameterized test can have all its data in its name. */
    private static final int LONGEST_NAME = 1000;

    private static final int LONGEST_NOTE = 10_000;

    private final Secrets secrets;

    public RecordTexts(Secrets secrets) {
        this.secrets = secrets;
    }

    public String testName(String name) {
        return shortened(secrets.maskName(name), LONGEST_NAME);
    }

    /** For the names of one list of tests. Those that are the same, or become so, are numbered from the second on. */
    public UnaryOperator<String> distinctTestNames() {
        Map<String, Integer> occurrences = new HashMap<>();
        return original -> {
            String name = testName(original);
            String distinct = name;
            while (occurrences.putIfAbsent(distinct, 1) != null) {
                distinct = name + " #" + occurrences.merge(name, 1, Integer::sum);
            }
            return distinct;
        };
    }

    /** A note quotes the names of tests, which must read as they do in the list of tests. */
    public String note(String note) {
        return shortened(secrets.maskName(note), LONGEST_NOTE);
    }

    /** A stage's detail can quote an error, or what a JVM printed, so it is masked as a message is. */
    public Stage stage(Stage stage) {
        String detail = secrets.mask(stage.detail());
        return new Stage(stage.name(), stage.status(), stage.seconds(), detail, stage.mutants(), stage.executions());
    }

    /** Cuts out the middle, and says there how much is missing. Takes null. */
    static String shortened(String text, int longest) {
        if (text == null || text.length() <= longest) {
            return text;
        }
        long fullLength = LongMessages.fullLength(text);
        int kept = (longest - LongMessages.gap(fullLength).length()) / 2;
        return LongMessages.keepEnds(text, kept, LongMessages.gap(fullLength - 2 * kept));
    }
}
