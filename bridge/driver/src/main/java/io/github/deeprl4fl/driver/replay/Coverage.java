package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.record.Manifest.LeftOut;
import java.util.BitSet;
import java.util.List;

/** What the replay found. The tests are in the record's order. */
public record Coverage(List<ObservedTest> tests, List<LeftOut> leftOut) {

    public List<ObservedTest> failing() {
        return tests.stream().filter(ObservedTest::failed).toList();
    }

    public BitSet failingLines() {
        return linesOf(failing());
    }

    public static BitSet linesOf(List<ObservedTest> tests) {
        BitSet lines = new BitSet();
        tests.forEach(test -> test.lines().addTo(lines));
        return lines;
    }
}
