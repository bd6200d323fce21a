package io.github.deeprl4fl.agent;

import java.lang.annotation.Annotation;
import org.junit.runner.Description;
import org.junit.runner.Request;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.Filterable;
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

    /** The listeners may be null. */
    static void run(Class<?> testClass, ClassicSelection selection, Categories categories, JUnit4Listeners listeners) {
        Runner runner = Request.aClass(testClass).getRunner();
        Chosen chosen = new Chosen(selection, categories);
        try {
            chosen.narrow(runner);
        } catch (NoTestsRemainException e) {
            return;
        }
        // Some runners take no filter, such as the one that reports an initializationError.
        Description all = runner.getDescription();
        if (!all.getChildren().isEmpty() && !chosen.shouldRun(all)) {
            return;
        }
        RunNotifier notifier = new SerialNotifier();
        notifier.addListener(new JUnit4(selection));
        if (listeners != null) {
            listeners.addTo(notifier);
        }
        runner.run(notifier);
    }

    /** Chooses among the JUnit 4 tests that a JUnit 3 suite holds. */
    static void filterAdapter(Object adapter, ClassicSelection selection, Categories categories) {
        try {
            new Chosen(selection, categories).narrow(adapter);
        } catch (NoTestsRemainException e) {
            // It stays in its suite, with nothing to run.
        }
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

        /** JUnit's own {@code apply} has had two signatures. */
        void narrow(Object runner) throws NoTestsRemainException {
            if (runner instanceof Filterable) {
                ((Filterable) runner).filter(this);
            }
        }

        @Override
        public boolean shouldRun(Description test) {
            if (!test.isTest()) {
                return test.getChildren().stream().anyMatch(this::shouldRun);
            }
            String className = className(test.getDisplayName());
            String testName = testName(test.getDisplayName());
            return selection.isChosen(className, testName)
                    && (categories.acceptAll()
                            || categories.accept(
                                    className, testName, test.getAnnotations().toArray(new Annotation[0])));
        }

        @Override
        public String describe() {
            return "the tests that deeprl4fl replays";
        }
    }
}
