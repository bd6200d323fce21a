package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.record.Mismatch;
import java.util.List;
import java.util.stream.Stream;

/** Puts failures that differ into the record's terms, masked and bounded like all others. */
final class Mismatches {
    private final FailureTable table;

    Mismatches(Secrets secrets) {
        table = new FailureTable(secrets);
    }

    /** The first two failures may be null. */
    Mismatch of(Mismatch.Kind kind, Thrown inBuild, Thrown withoutProbes, Observation replayed) {
        String testClass = replayed.test.className;
        return new Mismatch(
                kind,
                describe(inBuild, testClass),
                describe(withoutProbes, testClass),
                describe(replayed.thrown, testClass));
    }

    /** For each of the build's failures that one failed set-up kept from running. */
    Mismatch of(BuildCase result, Mismatch ofSetUp) {
        return new Mismatch(
                ofSetUp.kind(), describe(result.failures().get(0), result.className()), null, ofSetUp.replay());
    }

    private List<Mismatch.Thrown> describe(Thrown thrown, String testClass) {
        if (thrown == null) {
            return null;
        }
        FailureComparison comparison = new FailureComparison(testClass);
        return Stream.of(thrown, FailureComparison.rootCause(thrown))
                .distinct()
                .map(each -> new Mismatch.Thrown(
                        each.type,
                        table.message(each),
                        comparison.place(each).stream()
                                .map(StackTraceElement::toString)
                                .toList()))
                .toList();
    }
}
