package io.github.deeprl4fl.gradle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.testing.AbstractTestTask;
import org.gradle.api.tasks.testing.Test;

/** Reads a project once it is configured, and only in a build that localizes faults. */
final class ProjectReader {
    private final Project project;
    private final Set<Test> routineTests = new HashSet<>();
    private List<Test> tests;

    ProjectReader(Project project) {
        this.project = project;
    }

    /** Null for a project without JVM code. */
    ProjectSnapshot snapshot() {
        SourceSetContainer sourceSets = project.getExtensions().findByType(SourceSetContainer.class);
        if (sourceSets == null) {
            return null;
        }
        List<TestSnapshot> snapshots = new ArrayList<>();
        for (Test test : tests()) {
            snapshots.add(new TestSnapshot(project, test, routineTests.contains(test)));
        }
        return new ProjectSnapshot(project, sourceSets, snapshots);
    }

    /** What the test tasks need, from compiled classes to a started database, short of other tests. */
    List<Task> prerequisites() {
        return wantedTests().stream()
                .flatMap(test -> test.getTaskDependencies().getDependencies(test).stream())
                .filter(task -> !startsTests(task))
                .collect(Collectors.toList());
    }

    /** What the build runs after its test tasks, such as stopping that database. */
    List<Task> cleanUps(Task ourTask) {
        return wantedTests().stream()
                .flatMap(test -> test.getFinalizedBy().getDependencies(test).stream())
                .filter(task -> task != ourTask && !startsTests(task))
                .collect(Collectors.toList());
    }

    private List<Test> wantedTests() {
        return tests().stream()
                .filter(test -> routineTests.contains(test)
                        || TestSnapshot.resultsOf(test).isDirectory())
                .collect(Collectors.toList());
    }

    private List<Test> tests() {
        if (tests == null) {
            tests = new ArrayList<>(project.getTasks().withType(Test.class));
            tests.removeIf(test -> !test.getEnabled());
            Task check = tests.size() > 1 ? project.getTasks().findByName("check") : null;
            Set<Task> checked = check == null ? new HashSet<>() : withDependencies(check);
            for (Test test : tests) {
                if (test.getName().equals("test") || checked.contains(test)) {
                    routineTests.add(test);
                }
            }
        }
        return tests;
    }

    private static boolean startsTests(Task task) {
        return withDependencies(task).stream().anyMatch(AbstractTestTask.class::isInstance);
    }

    /** Stays inside the task's project: following dependencies further would take time by the square of the build. */
    private static Set<Task> withDependencies(Task start) {
        Set<Task> found = new HashSet<>();
        Deque<Task> open = new ArrayDeque<>();
        open.add(start);
        while (!open.isEmpty()) {
            Task task = open.remove();
            if (found.add(task) && task.getProject().equals(start.getProject())) {
                open.addAll(task.getTaskDependencies().getDependencies(task));
            }
        }
        return found;
    }
}
