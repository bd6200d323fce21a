package io.github.deeprl4fl.driver.run;

import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Failures.Failure;
import io.github.deeprl4fl.record.Failures.Frame;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The record's failures, masked and bounded as they come in. Equal failures get one index. */
public final class FailureTable {
    private static final int LONGEST_MESSAGE = 2000;

    /** For the many failures of passing tests under mutants, which have no earlier message to be compared with. */
    private static final int BRIEF_MESSAGE = 300;

    private static final String CUT = " [...] ";

    private final Secrets secrets;
    private final Map<Frame, Integer> frames = new LinkedHashMap<>();
    private final Map<Failure, Integer> failures = new LinkedHashMap<>();

    public FailureTable(Secrets secrets) {
        this.secrets = secrets;
    }

    /** Null for null. */
    public Integer add(Thrown thrown) {
        return add(thrown, LONGEST_MESSAGE);
    }

    public Integer addBriefly(Thrown thrown) {
        return add(thrown, BRIEF_MESSAGE);
    }

    private synchronized Integer add(Thrown thrown, int longest) {
        if (thrown == null) {
            return null;
        }
        Integer cause = add(thrown.cause, longest);
        List<Integer> indexes = thrown.frames.stream()
                .map(at -> new Frame(at.getClassName(), at.getMethodName(), at.getFileName(), at.getLineNumber()))
                .map(frame -> frames.computeIfAbsent(frame, any -> frames.size()))
                .toList();
        Failure failure = new Failure(thrown.type, bounded(secrets.mask(thrown.message), longest), indexes, cause);
        return failures.computeIfAbsent(failure, any -> failures.size());
    }

    /** The middle goes: "expected" is at the start of a message and "but was" near its end. */
    private static String bounded(String message, int longest) {
        if (message == null || message.length() <= longest) {
            return message;
        }
        int kept = (longest - CUT.length()) / 2;
        int head = Character.isHighSurrogate(message.charAt(kept - 1)) ? kept - 1 : kept;
        int tail = message.length() - kept;
        return message.substring(0, head)
                + CUT
                + message.substring(Character.isLowSurrogate(message.charAt(tail)) ? tail + 1 : tail);
    }

    public synchronized Failures toRecord() {
        return new Failures(new ArrayList<>(frames.keySet()), new ArrayList<>(failures.keySet()));
    }
}
