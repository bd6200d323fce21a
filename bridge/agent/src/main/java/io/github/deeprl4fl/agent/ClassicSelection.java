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
                && (launch.onlyMethods.isEmpty() || launch.onlyMethods.contains(method))
                && !launch.skip.contains(id)
                && names.accepts(className, testName);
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
        if (!className.equals(currentClass)) {
            currentClass = className;
            observer.classChanged(className);
        }
        String method = methodOf(testName);
        String row = testName.substring(method.length());
        String id = className + "#" + testName;
        String name = className + "." + method + (row.isEmpty() || row.startsWith("[") ? "()" : "") + row;
        int occurrence = occurrences.merge(id, 1, Integer::sum);
        if (occurrence > 1) {
            id += DUPLICATE_MARK + occurrence;
        }
        running = true;
        ending = Ending.PASSED;
        failure = null;
        observer.testStarted(new TestName(id, className, method, name, Collections.singletonList(testName), false));
    }

    /** A test can fail again in its tear-down; the first failure is the one that matters. */
    void failed(String className, Throwable error) {
        if (!running) {
            observer.groupFailed(className == null ? currentClass : className, error);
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
