package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.results.BuildCase;
import io.github.deeprl4fl.driver.results.FailureComparison;
import io.github.deeprl4fl.driver.run.FailureTable;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.record.Mismatch;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Puts failures that differ into the record's terms, masked and bounded like all others. */
public final class Mismatches {
    private final Secrets secrets;

    public Mismatches(Secrets secrets) {
        this.secrets = secrets;
    }

    /** The first two failures may be null. */
    Mismatch of(Mismatch.Kind kind, Thrown inBuild, Thrown withoutProbes, Observation replayed) {
        String testClass = replayed.test.className;
        return new Mismatch(
                kind,
                describe(inBuild, testClass, Secrets::maskRandomParts),
                describe(withoutProbes, testClass, UnaryOperator.identity()),
                describe(replayed.thrown, testClass, UnaryOperator.identity()));
    }

    /** For each of the build's failures that one failed set-up kept from running. */
    Mismatch of(BuildCase result, Mismatch ofSetUp) {
        return new Mismatch(
                ofSetUp.kind(),
                describe(result.failures().get(0), result.className(), Secrets::maskRandomParts),
                null,
                ofSetUp.replay());
    }

    private List<Mismatch.Thrown> describe(Thrown thrown, String testClass, UnaryOperator<String> maskFurther) {
        if (thrown == null) {
            return null;
        }
        FailureComparison comparison = new FailureComparison(testClass);
        return Stream.of(thrown, FailureComparison.rootCause(thrown))
                .distinct()
                .map(each -> new Mismatch.Thrown(
                        // In the build's results, the start of a message can pass for the type.
                        maskFurther.apply(secrets.maskName(each.type)),
                        FailureTable.bounded(maskFurther.apply(secrets.mask(each.message))),
                        comparison.place(each).stream()
                                .map(StackTraceElement::toString)
                                .toList()))
                .toList();
    }
}
