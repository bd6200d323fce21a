package io.github.deeprl4fl.driver.coverage;

import io.github.deeprl4fl.driver.replay.TestClass;
import java.util.List;

/**
 * Whether a suite's replay gains from the optimizing JIT compiler. Many quick tests mostly run their framework, and
 * optimizing that costs more than it saves. Slow ones repeat the same code, and gain after a second or two.
 */
final class CompilerChoice {
    private static final long LONG_RUN_MILLIS = 8000;
    private static final long SLOW_TEST_MILLIS = 200;
    private static final long ENOUGH_IN_SLOW_TESTS_MILLIS = 2000;

    /** Where the build has left no times. */
    private static final int LONG_RUN_CLASSES = 60;

    private CompilerChoice() {}

    static boolean paysToOptimize(List<TestClass> classes) {
        long millis = classes.stream().mapToLong(TestClass::buildMillis).sum();
        long inSlowTests = classes.stream()
                .mapToLong(test -> test.buildMillisInTestsOf(SLOW_TEST_MILLIS))
                .sum();
        return millis > LONG_RUN_MILLIS
                || inSlowTests > ENOUGH_IN_SLOW_TESTS_MILLIS
                || millis == 0 && classes.size() > LONG_RUN_CLASSES;
    }
}
