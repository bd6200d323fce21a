package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.driver.results.BuildCase;
import io.github.deeprl4fl.driver.results.SuiteMembers;
import io.github.deeprl4fl.launch.Suite;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A class that may hold tests, with what the build's results say of them. It is the unit that is launched. */
public final class TestClass {
    private static final long TIMEOUT_MILLIS = 120_000;

    /** Null unless it is a suite class. */
    private SuiteMembers members;

    private final Suite suite;
    private final String name;
    private final ClassOutline outline;
    private final Set<String> testMethods;
    private final Set<String> annotations;
    private final List<BuildCase> cases = new ArrayList<>();
    private final Map<String, List<BuildCase>> casesByKey = new HashMap<>();
    private final Map<Integer, int[]> initializedInOwnJvm = new HashMap<>();

    /** The build starts several JVMs, and this class's set-up has failed on a second run in one. */
    boolean setsUpOnlyOnce;

    private final Set<String> testsToAvoid = ConcurrentHashMap.newKeySet();

    /** The test methods include inherited ones and those of inner classes. */
    TestClass(Suite suite, String name, ClassOutline outline, Set<String> testMethods, Set<String> annotations) {
        this.annotations = annotations;
        this.testMethods = testMethods;
        this.suite = suite;
        this.name = name;
        this.outline = outline;
    }

    /** For a test that hangs, ends its JVM or takes too long. */
    void avoid(String testId) {
        testsToAvoid.add(testId);
    }

    /** Has a launch of the whole class leave out such tests, unless it is for them. */
    public void skipTestsToAvoid(Launch launch) {
        testsToAvoid.stream().filter(id -> !launch.limits.containsKey(id)).forEach(launch.skip::add);
    }

    public Suite suite() {
        return suite;
    }

    public String name() {
        return name;
    }

    /** Whether the build starts a JVM for this class alone. */
    public boolean hasOwnJvm() {
        return suite.classesPerJvm == 1;
    }

    /** A static initializer can take another way in each class's JVM. Takes its lines by its method id. */
    void noteInitialized(Map<Integer, int[]> lines) {
        if (hasOwnJvm()) {
            initializedInOwnJvm.putAll(lines);
        }
    }

    Map<Integer, int[]> initializedInOwnJvm() {
        return initializedInOwnJvm;
    }

    public Set<String> references() {
        return outline.references();
    }

    /** Those that may ask for a shared context. */
    public Set<String> annotations() {
        return annotations;
    }

    public boolean looksLikeATest() {
        return !testMethods.isEmpty() || !cases.isEmpty() || name.matches(".*(Test|Tests|TestCase|IT|Spec)");
    }

    void add(BuildCase result) {
        cases.add(result);
        casesByKey.computeIfAbsent(result.key(), any -> new ArrayList<>()).add(result);
        result.keyOfNoClass()
                .ifPresent(key -> casesByKey
                        .computeIfAbsent(key, any -> new ArrayList<>())
                        .add(result));
    }

    /** For a class that may run the tests of others. */
    void lookAlsoIn(SuiteMembers results) {
        members = results;
    }

    /** Whether it is a suite class, and some of the build's failures have no class of their own. */
    public boolean mayHaveFailingMembers() {
        return members != null && members.hasFailureOfNoClass();
    }

    /** Several, where display names repeat or the build retried; none, where the build has no word on it. */
    List<BuildCase> casesOf(TestName test) {
        return Stream.of(test.className, "")
                .flatMap(owner -> test.aliases.stream().map(alias -> casesByKey.get(BuildCase.key(owner, alias))))
                .filter(found -> found != null)
                .findFirst()
                .orElseGet(() -> members == null ? List.of() : members.claim(test));
    }

    boolean hasTestMethods() {
        return !testMethods.isEmpty();
    }

    boolean hasTestMethod(String method) {
        return testMethods.contains(method);
    }

    /** Whether the build ran any test of this class, or of one that runs with it. */
    boolean hasResultsFor(String className) {
        return cases.stream()
                .anyMatch(result -> result.className().equals(className) && (result.passed() || result.failed()));
    }

    public boolean ranInBuild() {
        return cases.stream().anyMatch(result -> result.passed() || result.failed());
    }

    public boolean failedInBuild(TestName test) {
        List<BuildCase> own = casesOf(test);
        return !own.isEmpty() && own.stream().allMatch(BuildCase::failed);
    }

    boolean passedInBuild(TestName test) {
        List<BuildCase> own = casesOf(test);
        return own.isEmpty() ? test.group && passedInBuild() : own.stream().allMatch(BuildCase::passed);
    }

    /**
     * The ids of the tests that the build tried again, and that then passed. Gradle lists each try under the same
     * name, as it does namesakes; only a run of the whole class tells the two apart.
     */
    Set<String> flakyInBuild(Collection<Observation> runs, boolean wholeClass) {
        Map<List<BuildCase>, List<String>> idsOfCases = new IdentityHashMap<>();
        runs.forEach(run -> idsOfCases
                .computeIfAbsent(casesOf(run.test), any -> new ArrayList<>())
                .add(run.test.id));
        Set<String> flaky = new HashSet<>();
        idsOfCases.forEach((own, ids) -> {
            if (ids.size() == 1 && (own.stream().anyMatch(BuildCase::flaky) || wholeClass && isMixed(own))) {
                flaky.addAll(ids);
            }
        });
        return flaky;
    }

    public boolean hasMixedResults() {
        return casesByKey.values().stream().anyMatch(TestClass::isMixed);
    }

    private static boolean isMixed(List<BuildCase> namesakes) {
        return namesakes.stream().anyMatch(BuildCase::passed)
                && namesakes.stream().anyMatch(BuildCase::failed);
    }

    /** Whether finding no test in it would contradict the build, which may have been given other tags. */
    public boolean mustHaveTests() {
        return ranInBuild() && suite.includeTags.isEmpty() && suite.excludeTags.isEmpty();
    }

    public List<BuildCase> buildFailures() {
        return cases.stream().filter(BuildCase::failed).toList();
    }

    /** Gradle lists a test that ended its JVM as skipped, so that is no pass. */
    public boolean passedInBuild() {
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
        // Spock's features, for one, are not known by their class file, so nothing shows that all have run.
        return !testMethods.isEmpty() && withoutResult <= unmatched;
    }

    /** How long its set-up may take before it counts as hanging, once the class has been seen to work. */
    public long timeoutMillis() {
        return TIMEOUT_MILLIS + 2 * buildMillis();
    }

    /** Of the tests that each took at least so long in the build. */
    public long buildMillisInTestsOf(long leastMillis) {
        return cases.stream()
                .mapToLong(result -> (long) (1000 * result.seconds()))
                .filter(millis -> millis >= leastMillis)
                .sum();
    }

    public long buildMillis() {
        return (long) (1000 * cases.stream().mapToDouble(BuildCase::seconds).sum());
    }
}
