package io.github.deeprl4fl.agent;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Collections;
import junit.extensions.TestDecorator;
import junit.framework.AssertionFailedError;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestResult;
import junit.framework.TestSuite;

/** Runs a JUnit 3 class. Choosing tests here, in the result, also reaches into nested suites and decorators. */
final class JUnit3 extends TestResult {
    private final ClassicSelection selection;
    private final Categories categories;

    /** An {@code ActiveTestSuite} runs each test on a thread of its own. */
    private final OneAtATime turn = new OneAtATime();

    private JUnit3(ClassicSelection selection, Categories categories) {
        this.selection = selection;
        this.categories = categories;
    }

    static void run(Class<?> testClass, ClassicSelection selection, Categories categories)
            throws IllegalAccessException {
        Method suite = ClassicJUnit.suiteMethod(testClass);
        Test tests;
        try {
            tests = suite == null ? new TestSuite(testClass) : (Test) suite.invoke(null);
        } catch (InvocationTargetException e) {
            selection.failed(testClass.getName(), e.getCause());
            return;
        }
        JUnit3 result = new JUnit3(selection, categories);
        result.filterAdapters(tests);
        tests.run(result);
    }

    /** The JUnit 4 tests behind an adapter do not ask the result whether to run. */
    private void filterAdapters(Test test) {
        if (test instanceof TestSuite) {
            Collections.list(((TestSuite) test).tests()).forEach(this::filterAdapters);
        } else if (test instanceof TestDecorator) {
            filterAdapters(((TestDecorator) test).getTest());
        } else if (test.getClass().getName().equals("junit.framework.JUnit4TestAdapter")) {
            JUnit4.filterAdapter(test, selection, categories);
        }
    }

    @Override
    protected void run(TestCase test) {
        String className = test.getClass().getName();
        String name = String.valueOf(test.getName());
        if (selection.isChosen(className, name) && categories.accept(className, name)) {
            super.run(test);
        }
    }

    @Override
    public void startTest(Test test) {
        turn.enter();
        if (test instanceof TestCase) {
            selection.started(test.getClass().getName(), String.valueOf(((TestCase) test).getName()));
        } else {
            // A JUnit 4 test behind an adapter.
            selection.started(JUnit4.className(test.toString()), JUnit4.testName(test.toString()));
        }
    }

    @Override
    public void addError(Test test, Throwable error) {
        selection.failed(null, error);
    }

    @Override
    public void addFailure(Test test, AssertionFailedError error) {
        selection.failed(null, error);
    }

    @Override
    public void endTest(Test test) {
        selection.finished();
        turn.leave();
    }
}
