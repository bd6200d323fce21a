package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.record.Stage;
import java.util.List;
import java.util.stream.Stream;

/** How far a stage came, with the sentences that the report shows beside that. */
public record Completion(Stage.Status status, List<String> sentences) {
    public static final Completion COMPLETE = new Completion(Stage.Status.COMPLETE, List.of());

    /** Takes a sentence for each thing that was left undone. With none, the stage is complete. */
    public static Completion withGaps(List<String> gaps) {
        return gaps.isEmpty() ? COMPLETE : new Completion(Stage.Status.PARTIAL, gaps);
    }

    /** Adds sentences that do not change the status. */
    public Completion withRemarks(List<String> remarks) {
        return new Completion(
                status, Stream.concat(sentences.stream(), remarks.stream()).toList());
    }

    /** Null if there is nothing to say. */
    public String detail() {
        return sentences.isEmpty() ? null : String.join(" ", sentences);
    }
}
