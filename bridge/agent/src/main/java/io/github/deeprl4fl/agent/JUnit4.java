package io.github.deeprl4fl.agent;

import org.junit.runner.Description;
import org.junit.runner.Request;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;
import org.junit.runner.notification.RunNotifier;

/** Runs a JUnit 4 class, through calls that JUnit 4.0 already had. */
final class JUnit4 extends RunListener {
    private final ClassicSelection selection;

    private JUnit4(ClassicSelection selection) {
        this.selection = selection;
    }

    static void run(Class<?> testClass, ClassicSelection selection, Categories categories) {
        Runner runner = Request.aClass(testClass).getRunner();
        try {
            new Chosen(selection, categories).apply(runner);
        } catch (NoTestsRemainException e) {
            return;
        }
        RunNotifier notifier = new SerialNotifier();
        notifier.addListener(new JUnit4(selection));
        runner.run(notifier);
    }

    @Override
    public void testStarted(Description test) {
        selection.started(className(test.getDisplayName()), testName(test.getDisplayName()));
    }

    @Override
    public void testFailure(Failure failure) {
        String name = failure.getDescription().getDisplayName();
        // A row's own group is called "[2]", which names no class.
        selection.failed(name.startsWith("[") ? null : className(name), failure.getException());
    }

    @Override
    public void testAssumptionFailure(Failure failure) {
        selection.aborted();
    }

    @Override
    public void testFinished(Description test) {
        selection.finished();
    }

    /** A test is displayed as {@code total[2](shop.CartTest)}, and a class by its name alone. */
    static String className(String displayName) {
        int open = displayName.lastIndexOf('(');
        return open < 0 || !displayName.endsWith(")")
                ? displayName
                : displayName.substring(open + 1, displayName.length() - 1);
    }

    static String testName(String displayName) {
        int open = displayName.lastIndexOf('(');
        return open < 0 ? displayName : displayName.substring(0, open);
    }

    /** For runners with threads of their own. A listener could not wait, since old releases call it under a lock. */
    private static final class SerialNotifier extends RunNotifier {
        private final OneAtATime turn = new OneAtATime();

        @Override
        public void fireTestStarted(Description test) {
            turn.enter();
            super.fireTestStarted(test);
        }

        @Override
        public void fireTestFinished(Description test) {
            super.fireTestFinished(test);
            turn.leave();
        }
    }

    private static final class Chosen extends Filter {
        private final ClassicSelection selection;
        private final Categories categories;

        Chosen(ClassicSelection selection, Categories categories) {
            this.selection = selection;
            this.categories = categories;
        }

        @Override
        public boolean shouldRun(Description test) {
            if (!test.isTest()) {
                return test.getChildren().stream().anyMatch(this::shouldRun);
            }
            String className = className(test.getDisplayName());
            String testName = testName(test.getDisplayName());
            return selection.isChosen(className, testName)
                    && categories.accept(className, ClassicSelection.methodOf(testName));
        }

        @Override
        public String describe() {
            return "the tests that deeprl4fl replays";
        }
    }
}
