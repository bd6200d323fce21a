package io.github.deeprl4fl.driver.results;

import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.driver.classes.ClassBytes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * All the results of a test task, for the tests that a suite class runs. Builds often list those under their own class
 * or their feature, and only running the suite class shows which they are.
 */
public final class SuiteMembers {
    private static final Pattern RUNS_OTHERS = Pattern.compile(
            "Lorg/junit/platform/suite/api/|Lorg/junit/runner/RunWith;|Lio/cucumber/junit/|\\(\\)Ljunit/framework/Test");

    /** What Gradle and Surefire call the set-up of a class. */
    private static final List<String> SET_UP = List.of("initializationError", "classMethod", "executionError", "");

    private final Map<String, List<BuildCase>> casesByKey = new HashMap<>();
    private final List<BuildCase> failuresOfNoClass = new ArrayList<>();
    private final Set<BuildCase> claimed =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    public static boolean mayBeRunBy(String className, ClassBytes classes) {
        return classes.find(className)
                .map(bytes -> new String(bytes, StandardCharsets.ISO_8859_1))
                .filter(RUNS_OTHERS.asPredicate())
                .isPresent();
    }

    public void add(BuildCase result) {
        Stream.concat(Stream.of(result.key()), result.keyOfNoClass().stream())
                .forEach(key -> casesByKey
                        .computeIfAbsent(key, any -> new ArrayList<>())
                        .add(result));
    }

    public void addFailureOfNoClass(BuildCase failure) {
        failuresOfNoClass.add(failure);
    }

    public boolean hasFailureOfNoClass() {
        return !failuresOfNoClass.isEmpty();
    }

    /** None where namesakes disagree, since they may belong to other suite classes. The caller now answers for them. */
    public List<BuildCase> claim(TestName test) {
        List<BuildCase> cases = find(test);
        if (cases.stream().map(BuildCase::verdict).distinct().count() > 1) {
            return List.of();
        }
        claimed.addAll(cases);
        return cases;
    }

    /** The failures that no class was found for, and that none of these failing tests can be. */
    public List<BuildCase> unexplainedBy(List<TestName> failing) {
        failing.forEach(test -> claimed.addAll(find(test)));
        return failuresOfNoClass.stream()
                .filter(failure -> !claimed.contains(failure))
                .toList();
    }

    private List<BuildCase> find(TestName test) {
        boolean isSetUp = test.group && test.method.isEmpty();
        Stream<String> owners =
                test.method.isEmpty() && !isSetUp ? Stream.of(test.className, "") : Stream.of(test.className);
        return owners.flatMap(
                        owner -> (isSetUp ? SET_UP : test.aliases).stream().map(name -> BuildCase.key(owner, name)))
                .map(casesByKey::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(List.of());
    }
}
