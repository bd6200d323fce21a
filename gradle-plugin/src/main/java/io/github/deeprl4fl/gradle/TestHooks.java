package io.github.deeprl4fl.gradle;

import java.io.File;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.gradle.StartParameter;
import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.StopActionException;
import org.gradle.api.tasks.testing.Test;
import org.gradle.util.internal.NameMatcher;

/** What a build script or the command line does to a test task beside setting its properties. Gradle has no API for most. */
final class TestHooks {
    private TestHooks() {}

    /** Whether {@code -x} names the task. */
    static boolean isExcluded(Test test, boolean isolated) {
        Project project = test.getProject();
        StartParameter start = project.getGradle().getStartParameter();
        if (start.getExcludedTaskNames().isEmpty()) {
            return false;
        }
        File folder = start.getProjectDir() == null ? start.getCurrentDir() : start.getProjectDir();
        Project current = project.getRootProject().getAllprojects().stream()
                .filter(each -> each.getProjectDir().equals(folder))
                .findFirst()
                .orElse(project.getRootProject());
        for (String name : start.getExcludedTaskNames()) {
            int lastColon = name.lastIndexOf(':');
            Project owner = name.startsWith(":") ? project.getRootProject() : current;
            for (String step : name.substring(0, lastColon + 1).split(":")) {
                if (owner != null && !step.isEmpty()) {
                    Map<String, Project> children = owner.getChildProjects();
                    owner = children.get(fullName(step, children.keySet()));
                }
            }
            if (owner == null) {
                continue;
            }
            Set<Project> searched = lastColon < 0 ? owner.getAllprojects() : Collections.singleton(owner);
            if (searched.stream().anyMatch(each -> each.getPath().equals(project.getPath()))) {
                Set<String> tasks = new HashSet<>(project.getTasks().getNames());
                if (!isolated) {
                    searched.forEach(each -> tasks.addAll(each.getTasks().getNames()));
                }
                if (test.getName().equals(fullName(name.substring(lastColon + 1), tasks))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Gradle takes abbreviations, such as {@code iT} for {@code integrationTest}. Empty if none fits. */
    private static String fullName(String typed, Set<String> names) {
        return names.contains(typed) ? typed : Objects.toString(new NameMatcher().find(typed, names), "");
    }

    static boolean meetsOnlyIf(Test test) {
        try {
            return test.getOnlyIf().isSatisfiedBy(test);
        } catch (RuntimeException askedTooEarly) {
            return true;
        }
    }

    /** The patterns of {@code --tests}. */
    static List<String> commandLineFilter(Test test) {
        try {
            Object patterns = test.getFilter()
                    .getClass()
                    .getMethod("getCommandLineIncludePatterns")
                    .invoke(test.getFilter());
            return ((Collection<?>) patterns).stream().map(String::valueOf).collect(Collectors.toList());
        } catch (ReflectiveOperationException e) {
            test.getLogger().warn("DeepRL4FL cannot read --tests in this version of Gradle.");
            return Collections.emptyList();
        }
    }

    /** The {@code doFirst} actions, but for those of Gradle's own plugins: JaCoCo's would delete its data. */
    static List<Action<? super Task>> preparations(Test test) {
        List<Action<? super Task>> actions = new ArrayList<>();
        for (Action<? super Task> action : test.getActions()) {
            String kind = action.getClass().getSimpleName();
            if (!kind.equals("ClosureTaskAction") && !kind.equals("TaskActionWrapper")) {
                return actions;
            }
            if (kind.equals("ClosureTaskAction") || isForeign(action)) {
                actions.add(action);
            }
        }
        // Without the task's own action among them, there is no telling doFirst from doLast.
        return Collections.emptyList();
    }

    private static boolean isForeign(Action<?> wrapper) {
        try {
            Field action = wrapper.getClass().getDeclaredField("action");
            action.setAccessible(true);
            return !action.get(wrapper).getClass().getName().startsWith("org.gradle.");
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** Runs them unless this build has. They often set the arguments and properties that the tests need. */
    static void prepare(Test test) {
        if (test.getState().getExecuted() && !test.getState().getSkipped()) {
            return;
        }
        for (Action<? super Task> action : preparations(test)) {
            try {
                action.execute(test);
            } catch (StopActionException endsOnlyThisAction) {
                // Gradle goes on to the next one too.
            }
        }
    }
}
