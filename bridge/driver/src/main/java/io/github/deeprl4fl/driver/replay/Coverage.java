package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.record.Manifest.LeftOut;
import io.github.deeprl4fl.record.Stage;
import java.util.BitSet;
import java.util.List;

/** What the coverage stage found. The tests are in the record's order. */
public record Coverage(List<ObservedTest> tests, List<LeftOut> leftOut, Stage stage, List<String> notes) {

    public List<ObservedTest> failing() {
        return tests.stream().filter(ObservedTest::failed).toList();
    }

    public BitSet failingLines() {
        return linesOf(failing());
    }

    public static BitSet linesOf(List<ObservedTest> tests) {
        BitSet lines = new BitSet();
        tests.forEach(test -> lines.or(test.lines().toBitSet()));
        return lines;
    }
}
