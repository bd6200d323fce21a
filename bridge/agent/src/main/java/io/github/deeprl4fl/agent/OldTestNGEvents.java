package io.github.deeprl4fl.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.testng.IInvokedMethod;
import org.testng.ITestContext;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;

/** Makes up for what TestNG before 6.12 lacks: a sound way to choose methods, and word of its data providers. */
final class OldTestNGEvents extends TestNGEvents {
    private final Observer observer;
    private final TestNGSelection selection;
    private final List<ITestNGMethod> notStarted = new ArrayList<>();

    /** The set-up methods that have yet to run before the next data provider can. */
    private final Set<String> setUpToCome = new HashSet<>();

    OldTestNGEvents(Observer observer, TestNGSelection selection) {
        super(observer, selection);
        this.observer = observer;
        this.selection = selection;
    }

    @Override
    public void onStart(ITestContext context) {
        super.onStart(context);
        notStarted.clear();
        notStarted.addAll(selection.choose(Arrays.asList(context.getAllTestMethods()), context));
        runOnly(notStarted, context);
        setUpToCome.clear();
        notStarted.stream().map(ITestNGMethod::getTestClass).distinct().forEach(type -> {
            expect(type.getBeforeTestConfigurationMethods());
            expect(type.getBeforeClassMethods());
        });
        endSetUpIfDone();
    }

    /** An interceptor would take the place of the project's own, and be asked again for each batch of methods. */
    private static void runOnly(List<ITestNGMethod> chosen, ITestContext runner) {
        Set<ITestNGMethod> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        kept.addAll(chosen);
        TestNGReleases.write(runner, "m_allTestMethods", chosen.toArray(new ITestNGMethod[0]));
        // A class is torn down when the last of these has run.
        Map<?, List<ITestNGMethod>> ofClasses =
                TestNGReleases.read(TestNGReleases.read(runner, "m_classMethodMap"), "m_classMap");
        ofClasses.values().forEach(methods -> methods.retainAll(kept));
    }

    @Override
    public void beforeInvocation(IInvokedMethod invoked, ITestResult result) {
        // TestNG marks a method with its thread once it has the first row, before that row's set-up.
        for (ITestNGMethod method : new ArrayList<>(notStarted)) {
            if (method.getId() != null && !method.getId().isEmpty()) {
                notStarted.removeIf(other -> other == method);
                if (TestNGReleases.javaMethod(method).getParameterCount() > 0) {
                    providerStarted(method);
                    providerEnded();
                }
            }
        }
        if (invoked.getTestMethod().isBeforeClassConfiguration() && setUpToCome.isEmpty()) {
            // For the next instance that a factory made.
            expect(invoked.getTestMethod().getTestClass().getBeforeClassMethods());
        }
        super.beforeInvocation(invoked, result);
    }

    @Override
    public void afterInvocation(IInvokedMethod invoked, ITestResult result) {
        super.afterInvocation(invoked, result);
        if (setUpToCome.remove(nameOf(invoked.getTestMethod()))) {
            endSetUpIfDone();
        }
    }

    private void expect(ITestNGMethod[] setUp) {
        Stream.of(setUp).map(OldTestNGEvents::nameOf).forEach(setUpToCome::add);
    }

    /** Otherwise the first data provider would count for every test of the class. */
    private void endSetUpIfDone() {
        if (setUpToCome.isEmpty()) {
            observer.setUpEnded();
        }
    }

    private static String nameOf(ITestNGMethod method) {
        return TestNGReleases.javaMethod(method).toString();
    }
}
