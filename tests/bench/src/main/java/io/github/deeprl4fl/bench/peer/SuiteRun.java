package io.github.deeprl4fl.bench.peer;

import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.bench.subject.Suite;
import java.io.IOException;

/** How long a tool took over all the tests, and the counts that show whether it ran the same ones. */
public record SuiteRun(double seconds, int tests, int failures) {
    interface Tool {
        SuiteRun run(Suite suite) throws IOException;
    }

    static SuiteRun ofEach(Subject subject, Tool tool) throws IOException {
        SuiteRun sum = new SuiteRun(0, 0, 0);
        for (Suite suite : subject.suites()) {
            SuiteRun one = tool.run(suite);
            sum = new SuiteRun(sum.seconds + one.seconds, sum.tests + one.tests, sum.failures + one.failures);
        }
        return sum;
    }

    public String counts() {
        return tests + " tests, " + failures + " failing";
    }
}
