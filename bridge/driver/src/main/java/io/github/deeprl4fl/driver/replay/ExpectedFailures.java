package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.results.BuildCase;
import io.github.deeprl4fl.driver.results.FailureComparison;
import io.github.deeprl4fl.driver.results.FailureComparison.Likeness;
import io.github.deeprl4fl.driver.results.FailureMemoryLimit;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the failures in the build's results that a failure in one class's replay could be, and the closest of them. */
final class ExpectedFailures {
    /** JUnit 4 reports a class that it cannot set up as a test of this name. */
    private static final String NO_RUNNER = "initializationError";

    /** Thousands of rows can share a name. */
    private static final int MOST_COMPARED = 20;

    private record Candidate(BuildCase result, Thrown failure) {}

    private record Match(Thrown failure, Likeness likeness) {}

    private final TestClass testClass;
    private final List<BuildCase> unclaimed;
    private final Map<String, List<BuildCase>> unclaimedByMethod;
    private final Map<Observation, Optional<Match>> matches = new IdentityHashMap<>();

    ExpectedFailures(TestClass testClass, Collection<Observation> runs) {
        this.testClass = testClass;
        Set<BuildCase> claimed = Collections.newSetFromMap(new IdentityHashMap<>());
        runs.forEach(run -> claimed.addAll(testClass.casesOf(run.test)));
        unclaimed = testClass.buildFailures().stream()
                .filter(failure -> !claimed.contains(failure))
                .toList();
        unclaimedByMethod = unclaimed.stream().collect(Collectors.groupingBy(BuildCase::methodOrDisplayName));
    }

    /** Builds name set-up failures and some rows in ways that match none of our tests. */
    List<BuildCase> casesFor(Observation run) {
        List<BuildCase> own = testClass.casesOf(run.test);
        if (!own.isEmpty()) {
            return own.stream().filter(BuildCase::failed).toList();
        }
        return isSetUp(run) ? unclaimed : unclaimedByMethod.getOrDefault(run.test.method, List.of());
    }

    static boolean isSetUp(Observation run) {
        return run.test.group || run.test.aliases.contains(NO_RUNNER);
    }

    /** The build ran the class, and none of its failures is left to be this one. */
    boolean isSetUpThatPassed(Observation run) {
        return isSetUp(run)
                && (run.test.method.isEmpty() || run.test.method.equals(NO_RUNNER))
                && testClass.hasResultsFor(run.test.className)
                && casesFor(run).isEmpty();
    }

    /** Whether a set-up failed in a way that the build's results contradict. */
    boolean contradicts(Observation run) {
        return run.failed() && (isSetUpThatPassed(run) || isSetUp(run) && likeness(run) == Likeness.OTHER_TYPE);
    }

    /** Null if the build has no such failure. */
    Likeness likeness(Observation run) {
        return match(run).map(Match::likeness).orElse(null);
    }

    Thrown closest(Observation run) {
        return match(run).orElseThrow().failure();
    }

    /** A test can fail again in its tear-down, and several tests can share a name. */
    private Optional<Match> match(Observation run) {
        return matches.computeIfAbsent(run, any -> {
            List<Candidate> all = casesFor(run).stream()
                    .flatMap(result -> result.failures().stream().map(failure -> new Candidate(result, failure)))
                    .toList();
            return Stream.of(
                            all.stream().filter(each -> Objects.equals(each.failure().message, run.thrown.message)),
                            all.stream()
                                    .filter(each -> FailureMemoryLimit.isDropped(each.failure().message)
                                            && likeness(each.result(), each.failure(), run) == Likeness.SAME),
                            all.stream().filter(each -> run.thrown.type.equals(each.failure().type)),
                            all.stream())
                    .flatMap(likeliest -> likeliest.limit(MOST_COMPARED))
                    .distinct()
                    .map(each -> new Match(each.failure(), likeness(each.result(), each.failure(), run)))
                    .min(Comparator.comparing(Match::likeness));
        });
    }

    /** A set-up that fails is not the failure of a test method just because both throw the same type. */
    private Likeness likeness(BuildCase result, Thrown failure, Observation run) {
        Likeness likeness = new FailureComparison(run.test.className).compare(failure, run.thrown);
        String method = result.methodOrDisplayName();
        boolean ofAnotherTest = isSetUp(run) && testClass.hasTestMethod(method) && !method.equals(run.test.method);
        return likeness == Likeness.OTHER_DETAILS && ofAnotherTest ? Likeness.OTHER_TYPE : likeness;
    }
}
