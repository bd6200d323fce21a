package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Settings;
import java.util.List;
import java.util.function.Predicate;
import org.testng.IMethodSelector;
import org.testng.IMethodSelectorContext;
import org.testng.ITestNGMethod;
import org.testng.TestNG;

/** The build's choice of TestNG groups. Before 3.6, Surefire takes expressions, unless a suite file chooses the tests. */
public final class TestNGGroups implements IMethodSelector {
    private static final long serialVersionUID = 1L;

    /** After TestNG's own selector, since the last one decides. */
    private static final int PRIORITY = 9999;

    /** Static, since TestNG makes the selector from its name. */
    private static volatile Predicate<String[]> chosen;

    static void choose(
            TestNG testng, List<String> included, List<String> excluded, Settings settings, SurefireMatchers surefire) {
        if (settings.hasOldSurefireRules
                && settings.suiteFiles.isEmpty()
                && !(included.isEmpty() && excluded.isEmpty())) {
            if (chosen == null) {
                chosen = surefire.groups(included, excluded, String[].class);
                // The agent is not on the class path, where TestNG would look for this class.
                testng.addClassLoader(TestNGGroups.class.getClassLoader());
            }
            testng.addMethodSelector(TestNGGroups.class.getName(), PRIORITY);
        }
        if (!included.isEmpty()) {
            testng.setGroups(String.join(",", included));
        }
        if (!excluded.isEmpty()) {
            testng.setExcludedGroups(String.join(",", excluded));
        }
    }

    @Override
    public boolean includeMethod(IMethodSelectorContext context, ITestNGMethod method, boolean isTestMethod) {
        return chosen.test(method.getGroups());
    }

    @Override
    public void setTestMethods(List<ITestNGMethod> methods) {
        // Each method is judged alone.
    }
}
