package io.github.deeprl4fl.gradle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.testing.AbstractTestTask;
import org.gradle.api.tasks.testing.Test;

/** Reads a project once it is configured, and only in a build that localizes faults. */
final class ProjectReader {
    private final Project project;
    private final boolean cached;
    private final Set<Test> routineTests = new HashSet<>();
    private List<Test> tests;

    ProjectReader(Project project, boolean cached) {
        this.project = project;
        this.cached = cached;
    }

    /** Null for a project without JVM code. */
    ProjectSnapshot snapshot() {
        return snapshot(tests(), this::addIfItWouldRun);
    }

    /** With only the test tasks that this build is to run, as the build leaves them. */
    ProjectSnapshot snapshotOfScheduled() {
        List<Test> scheduled = new ArrayList<>(project.getTasks().withType(Test.class));
        scheduled.removeIf(test -> !project.getGradle().getTaskGraph().hasTask(test));
        return snapshot(scheduled, (test, snapshot) -> {
            TestSnapshot settings = read(test, true);
            if (!cleanUpsOf(test).isEmpty()) {
                settings.notices.add("The finalizers of " + test.getPath() + " may have run already. If they stop"
                        + " something that the tests need, run faultLocalize instead.");
            }
            snapshot.tests.add(settings);
        });
    }

    private ProjectSnapshot snapshot(List<Test> chosen, BiConsumer<Test, ProjectSnapshot> add) {
        SourceSetContainer sourceSets = project.getExtensions().findByType(SourceSetContainer.class);
        if (sourceSets == null) {
            return null;
        }
        ProjectSnapshot snapshot = new ProjectSnapshot(project, sourceSets);
        chosen.forEach(test -> add.accept(test, snapshot));
        return snapshot;
    }

    private void addIfItWouldRun(Test test, ProjectSnapshot snapshot) {
        if (!TestHooks.meetsOnlyIf(test)) {
            snapshot.notices.add("Leaving out " + test.getPath() + ": its onlyIf condition is false.");
            return;
        }
        try {
            // The configuration cache reads the task before anything is compiled, and once for many builds.
            if (!cached
                    && isWanted(test)
                    && !project.files((Callable<Object>) test::getTestClassesDirs)
                            .getAsFileTree()
                            .isEmpty()) {
                TestHooks.prepare(test);
            }
        } catch (RuntimeException e) {
            snapshot.notices.add("Leaving out " + test.getPath() + ": a doFirst action of it threw "
                    + e.getClass().getName() + ". Run that task to see why.");
            return;
        }
        snapshot.tests.add(read(test, routineTests.contains(test)));
    }

    private TestSnapshot read(Test test, boolean routine) {
        TestSnapshot snapshot = new TestSnapshot(project, test, routine);
        if (cached && !TestHooks.preparations(test).isEmpty()) {
            snapshot.notices.add("The configuration cache hides what the doFirst actions of " + test.getPath()
                    + " set. If the tests need that, add --no-configuration-cache.");
        }
        return snapshot;
    }

    /** What the test tasks need, from compiled classes to a started database, short of other tests. */
    List<Task> prerequisites() {
        return wantedTests().stream()
                .flatMap(test -> test.getTaskDependencies().getDependencies(test).stream())
                .filter(task -> !startsTests(task))
                .collect(Collectors.toList());
    }

    /** What the build runs after its test tasks, such as stopping that database. */
    List<Task> cleanUps() {
        return wantedTests().stream().flatMap(test -> cleanUpsOf(test).stream()).collect(Collectors.toList());
    }

    private List<Task> cleanUpsOf(Test test) {
        return test.getFinalizedBy().getDependencies(test).stream()
                .filter(task -> !(task instanceof RequestTask) && !startsTests(task))
                .collect(Collectors.toList());
    }

    private List<Test> wantedTests() {
        return tests().stream().filter(this::isWanted).collect(Collectors.toList());
    }

    private boolean isWanted(Test test) {
        return routineTests.contains(test) || TestSnapshot.resultsOf(test).isDirectory();
    }

    private List<Test> tests() {
        if (tests == null) {
            tests = new ArrayList<>(project.getTasks().withType(Test.class));
            Task check = tests.stream().allMatch(test -> test.getName().equals("test"))
                    ? null
                    : project.getTasks().findByName("check");
            tests.removeIf(test -> !test.getEnabled() || test.getDryRun().get() || TestHooks.isExcluded(test));
            Set<Task> checked = check == null ? new HashSet<>() : withDependencies(check);
            for (Test test : tests) {
                if (test.getName().equals("test") || checked.contains(test)) {
                    routineTests.add(test);
                }
            }
        }
        return tests;
    }

    private boolean startsTests(Task task) {
        // Only an included build itself may work out what its tasks depend on.
        if (task.getProject().getGradle() != project.getGradle()) {
            return task instanceof AbstractTestTask;
        }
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
