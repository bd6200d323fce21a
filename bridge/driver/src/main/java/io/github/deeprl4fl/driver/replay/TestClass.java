package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.launch.Suite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A class that may hold tests, with what the build's results say of them. It is the unit that is launched. */
public final class TestClass {
    private static final long PATIENCE_MILLIS = 120_000;

    private final Suite suite;
    private final String name;
    private final ClassOutline outline;
    private final Set<String> testMethods;
    private final List<BuildCase> cases = new ArrayList<>();
    private final Map<String, List<BuildCase>> casesByKey = new HashMap<>();

    /** The test methods include inherited ones and those of inner classes. */
    TestClass(Suite suite, String name, ClassOutline outline, Set<String> testMethods) {
        this.testMethods = testMethods;
        this.suite = suite;
        this.name = name;
        this.outline = outline;
    }

    public Suite suite() {
        return suite;
    }

    public String name() {
        return name;
    }

    Set<String> references() {
        return outline.references();
    }

    boolean looksLikeATest() {
        return !testMethods.isEmpty() || !cases.isEmpty() || name.matches(".*(Test|Tests|TestCase|IT|Spec)");
    }

    void add(BuildCase result) {
        cases.add(result);
        casesByKey.computeIfAbsent(result.key(), any -> new ArrayList<>()).add(result);
    }

    /** Several, where display names repeat or the build retried; none, where the build has no word on it. */
    List<BuildCase> casesOf(TestName test) {
        return test.aliases.stream()
                .map(alias -> casesByKey.get(BuildCase.key(test.className, alias)))
                .filter(found -> found != null)
                .findFirst()
                .orElse(List.of());
    }

    List<BuildCase> buildFailures() {
        return cases.stream().filter(BuildCase::failed).toList();
    }

    /** Gradle lists a test that ended its JVM as skipped, so that is no pass. */
    boolean passedInBuild() {
        return !cases.isEmpty() && cases.stream().allMatch(BuildCase::passed) && hasResultsForEveryMethod();
    }

    /** A build that was told to run one method leaves results for that method alone. */
    private boolean hasResultsForEveryMethod() {
        List<String> names = cases.stream().map(BuildCase::methodOrDisplayName).toList();
        long withoutResult =
                testMethods.stream().filter(method -> !names.contains(method)).count();
        // Gradle names those after their display name, or their rows "[1] ...", "[2] ..." and so on.
        long unmatched = names.stream()
                .filter(shown -> !testMethods.contains(shown) && (!shown.startsWith("[") || shown.startsWith("[1]")))
                .count();
        return withoutResult <= unmatched;
    }

    /** How long its set-up may take before it counts as hanging, once the class has been seen to work. */
    long patienceMillis() {
        return PATIENCE_MILLIS + 2 * buildMillis();
    }

    long buildMillis() {
        return (long) (1000 * cases.stream().mapToDouble(BuildCase::seconds).sum());
    }
}
