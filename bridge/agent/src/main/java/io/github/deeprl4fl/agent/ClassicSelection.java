package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.TestName;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** Names and chooses the JUnit 3 or 4 tests of one launch, and passes their events to the observer. */
final class ClassicSelection {
    /** Ends the id of a test that has the same name as an earlier one. */
    private static final String DUPLICATE_MARK = "\n";

    private final Observer observer;
    private final NameFilter names;
    private final Launch launch;
    private final Map<String, Integer> occurrences = new HashMap<>();
    private final Map<String, Boolean> areClasses = new HashMap<>();
    private String currentClass;
    private boolean running;
    private Ending ending;
    private Throwable failure;

    ClassicSelection(Observer observer, NameFilter names, Launch launch) {
        this.observer = observer;
        this.names = names;
        this.launch = launch;
        currentClass = launch.className;
    }

    /** The same for all tests of one name, which a JUnit 4 filter cannot tell apart. */
    boolean isChosen(String className, String testName) {
        String id = className + "#" + testName;
        String method = methodOf(testName);
        return (launch.only.isEmpty() || launch.only.stream().anyMatch(only -> isOrDuplicates(only, id)))
                && (launch.onlyMethods.isEmpty()
                        || launch.onlyMethods.contains(method)
                        || launch.onlyMethods.contains(testName))
                && !launch.skip.contains(id)
                && names.accepts(className, testName)
                && (isClass(className) || !names.isExcluded(launch.className, titleOf(className, testName)));
    }

    /** Cucumber's runner, for one, puts a feature where the class belongs. */
    private boolean isClass(String name) {
        return areClasses.computeIfAbsent(
                name,
                any -> name.equals(launch.className)
                        || name.matches("[.\\p{javaJavaIdentifierPart}]+")
                                && ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null);
    }

    /** JUnit and the build tools split a name at its last bracket, which may be one inside the feature's own name. */
    private static String titleOf(String feature, String scenario) {
        String whole = scenario + "(" + feature;
        int depth = 0;
        for (int at = whole.length() - 1; at >= 0 && !feature.equals(scenario); at--) {
            depth += whole.charAt(at) == ')' ? 1 : whole.charAt(at) == '(' ? -1 : 0;
            if (depth < 0) {
                return whole.substring(at + 1) + " - " + whole.substring(0, at);
            }
        }
        return scenario;
    }

    private static boolean isOrDuplicates(String other, String id) {
        return other.startsWith(id) && (other.length() == id.length() || other.startsWith(DUPLICATE_MARK, id.length()));
    }

    /** A row is called {@code total[2]}, or with JUnitParams {@code total(1, 2) [0]}. */
    static String methodOf(String testName) {
        int end = 0;
        while (end < testName.length() && Character.isJavaIdentifierPart(testName.charAt(end))) {
            end++;
        }
        return testName.substring(0, end);
    }

    void started(String className, String testName) {
        boolean madeUp = !isClass(className);
        String owner = madeUp ? launch.className : className;
        if (!owner.equals(currentClass)) {
            currentClass = owner;
            observer.classChanged(owner);
        }
        String method = madeUp ? "" : methodOf(testName);
        String row = testName.substring(method.length());
        String id = className + "#" + testName;
        String name = madeUp
                ? owner + "." + titleOf(className, testName)
                : className + "." + method + (row.isEmpty() || row.startsWith("[") ? "()" : "") + row;
        int occurrence = occurrences.merge(id, 1, Integer::sum);
        if (occurrence > 1) {
            id += DUPLICATE_MARK + occurrence;
        }
        running = true;
        ending = Ending.PASSED;
        failure = null;
        observer.testStarted(new TestName(id, owner, method, name, Collections.singletonList(testName), false));
    }

    /** A test can fail again in its tear-down; the first failure is the one that matters. */
    void failed(String className, Throwable error) {
        if (!running) {
            observer.groupFailed(className != null && isClass(className) ? className : currentClass, error);
        } else if (failure == null) {
            ending = Ending.FAILED;
            failure = error;
        }
    }

    void aborted() {
        if (ending == Ending.PASSED) {
            ending = Ending.ABORTED;
        }
    }

    void finished() {
        running = false;
        observer.testFinished(ending, failure);
    }
}
