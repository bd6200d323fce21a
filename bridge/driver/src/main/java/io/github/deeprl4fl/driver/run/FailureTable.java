package io.github.deeprl4fl.driver.run;

import io.github.deeprl4fl.agent.LongMessages;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Failures.Failure;
import io.github.deeprl4fl.record.Failures.Frame;
import io.github.deeprl4fl.record.RecordLimits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The record's failures, masked and bounded as they come in. Equal failures get one index. */
public final class FailureTable {
    private static final int LONGEST_MESSAGE = RecordLimits.MESSAGE_CHARACTERS;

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

    /** A message that is already masked, as the record keeps it. Takes null. */
    public static String bounded(String masked) {
        return bounded(masked, LONGEST_MESSAGE);
    }

    private synchronized Integer add(Thrown thrown, int longest) {
        if (thrown == null) {
            return null;
        }
        Integer cause = add(thrown.cause, longest);
        Stream<Frame> stack = thrown.frames.stream()
                .map(at -> new Frame(at.getClassName(), at.getMethodName(), at.getFileName(), at.getLineNumber()));
        return indexOf(thrown.type, bounded(secrets.mask(thrown.message), longest), stack, cause);
    }

    /** Copies failures from the other table as they are asked for, and gives their indexes here. Null for null. */
    public UnaryOperator<Integer> adopting(FailureTable other) {
        Failures source = other.toRecord();
        return index -> adopt(source, index);
    }

    private synchronized Integer adopt(Failures source, Integer index) {
        if (index == null) {
            return null;
        }
        Failure failure = source.failures().get(index);
        Integer cause = adopt(source, failure.cause());
        return indexOf(
                failure.type(), failure.message(), failure.frames().stream().map(source.frames()::get), cause);
    }

    private Integer indexOf(String type, String message, Stream<Frame> stack, Integer cause) {
        List<Integer> indexes = stack.map(frame -> frames.computeIfAbsent(frame, any -> frames.size()))
                .toList();
        return failures.computeIfAbsent(new Failure(type, message, indexes, cause), any -> failures.size());
    }

    /** The middle goes: "expected" is at the start of a message and "but was" near its end. */
    private static String bounded(String message, int longest) {
        if (message == null || message.length() <= longest) {
            return message;
        }
        return LongMessages.hasGap(message)
                ? RecordTexts.shortened(message, longest)
                : LongMessages.keepEnds(message, (longest - CUT.length()) / 2, CUT);
    }

    public synchronized Failures toRecord() {
        return new Failures(new ArrayList<>(frames.keySet()), new ArrayList<>(failures.keySet()));
    }
}
