package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import io.github.deeprl4fl.agent.wire.TestName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.testng.IMethodInstance;
import org.testng.IMethodInterceptor;
import org.testng.ITestContext;
import org.testng.ITestNGMethod;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

/** Names and chooses the TestNG tests of one launch. An id names the suite's test, the instance, the method and the row. */
final class TestNGSelection implements IMethodInterceptor {
    private static final String ROW = "/";

    private final Launch launch;
    private final NameFilter names;
    private final TestNGSuites suites;
    private final boolean hasOldSurefireRules;
    private final Map<String, List<Integer>> chosenRows = new HashMap<>();
    private final Map<String, Integer> rowsDone = new HashMap<>();

    TestNGSelection(Launch launch, NameFilter names, TestNGSuites suites, boolean hasOldSurefireRules) {
        this.hasOldSurefireRules = hasOldSurefireRules;
        this.launch = launch;
        this.names = names;
        this.suites = suites;
    }

    @Override
    public List<IMethodInstance> intercept(List<IMethodInstance> all, ITestContext context) {
        Set<ITestNGMethod> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        kept.addAll(choose(all.stream().map(IMethodInstance::getMethod).collect(Collectors.toList()), context));
        return all.stream().filter(method -> kept.contains(method.getMethod())).collect(Collectors.toList());
    }

    /** The methods to run, in their order, each set to its chosen rows. */
    List<ITestNGMethod> choose(List<ITestNGMethod> all, ITestContext context) {
        List<ITestNGMethod> methods = withoutExcluded(all);
        List<ITestNGMethod> kept = new ArrayList<>(methods);
        kept.removeIf(method -> !isChosen(method, idOf(method, context)));
        Set<ITestNGMethod> isKept = Collections.newSetFromMap(new IdentityHashMap<>());
        isKept.addAll(kept);
        for (int next = 0; next < kept.size(); next++) {
            for (ITestNGMethod other : methods) {
                if (TestNGDependencies.dependsOn(kept.get(next), other) && isKept.add(other)) {
                    kept.add(other);
                }
            }
        }
        for (ITestNGMethod method : kept) {
            method.setThreadPoolSize(0);
            if (kept.stream().noneMatch(other -> TestNGDependencies.dependsOn(other, method))) {
                chooseRows(method, idOf(method, context));
            }
        }
        return methods.stream().filter(isKept::contains).collect(Collectors.toList());
    }

    private boolean isChosen(ITestNGMethod method, String id) {
        String className = method.getTestClass().getName();
        return !suites.isSupportClass(className)
                && (launch.only.isEmpty() || launch.only.stream().anyMatch(only -> only.startsWith(id + ROW)))
                && (launch.onlyMethods.isEmpty() || launch.onlyMethods.contains(method.getMethodName()))
                && launch.skip.stream().noneMatch(done -> done.startsWith(id + ROW))
                && names.isIncluded(className, method.getMethodName());
    }

    /** An excluded test does not run for the sake of others, so a test cannot run once all that it asks for is gone. */
    private List<ITestNGMethod> withoutExcluded(List<ITestNGMethod> methods) {
        Set<ITestNGMethod> gone = Collections.newSetFromMap(new IdentityHashMap<>());
        List<ITestNGMethod> going = methods.stream().filter(this::isExcluded).collect(Collectors.toList());
        while (gone.addAll(going)) {
            going = methods.stream()
                    .filter(method -> TestNGDependencies.of(method, methods)
                            .anyMatch(providers -> !providers.isEmpty() && gone.containsAll(providers)))
                    .collect(Collectors.toList());
        }
        return methods.stream().filter(method -> !gone.contains(method)).collect(Collectors.toList());
    }

    private boolean isExcluded(ITestNGMethod method) {
        String className = method.getTestClass().getName();
        String name = method.getMethodName();
        return names.isExcluded(className, name)
                || !(hasOldSurefireRules
                        ? runsInOrAbove(method.getRealClass(), name)
                        : names.surefireRuns(className, name));
    }

    private boolean runsInOrAbove(Class<?> type, String method) {
        return type != null
                && type != Object.class
                && (names.surefireRuns(type.getName(), method) || runsInOrAbove(type.getSuperclass(), method));
    }

    private void chooseRows(ITestNGMethod method, String id) {
        List<Integer> rows = launch.only.stream()
                .filter(only -> only.startsWith(id + ROW))
                .map(only -> Integer.valueOf(only.substring(id.length() + ROW.length())))
                .sorted()
                .collect(Collectors.toList());
        if (!rows.isEmpty() && runsEachRowOnce(method)) {
            method.setInvocationNumbers(new ArrayList<>(rows));
            chosenRows.put(id, rows);
        }
    }

    /** Otherwise our count of its runs is not TestNG's number for the row, and the method has to run whole. */
    private static boolean runsEachRowOnce(ITestNGMethod method) {
        Test test = TestNGReleases.javaMethod(method).getAnnotation(Test.class);
        if (test == null
                || test.dataProvider().isEmpty()
                || method.getInvocationCount() != 1
                || !method.getInvocationNumbers().isEmpty()) {
            return false;
        }
        Class<?> owner = test.dataProviderClass() == Object.class ? method.getRealClass() : test.dataProviderClass();
        return Stream.of(owner.getMethods(), owner.getDeclaredMethods())
                .flatMap(Stream::of)
                .map(candidate -> candidate.getAnnotation(DataProvider.class))
                .noneMatch(provider -> provider != null && TestNGReleases.leavesRowsOut(provider));
    }

    /** The name of the row that is due. */
    TestName nameOf(ITestNGMethod method, ITestContext context) {
        String id = idOf(method, context);
        int done = rowsDone.getOrDefault(id, 0);
        List<Integer> chosen = chosenRows.get(id);
        int row = chosen == null || done >= chosen.size() ? done : chosen.get(done);
        boolean hasRows = TestNGReleases.javaMethod(method).getParameterCount() > 0 || method.getInvocationCount() > 1;
        String className = method.getTestClass().getName();
        String name = className + "." + signature(method) + instanceOf(method) + (hasRows ? "[" + row + "]" : "");
        List<String> aliases = Arrays.asList(method.getMethodName() + "[" + row + "]", method.getMethodName());
        return new TestName(id + ROW + row, className, method.getMethodName(), name, aliases, false);
    }

    void rowEnded(ITestNGMethod method, ITestContext context) {
        rowsDone.merge(idOf(method, context), 1, Integer::sum);
    }

    static String idOf(ITestNGMethod method, ITestContext context) {
        return context.getSuite().getName() + "/" + context.getName() + "/"
                + method.getTestClass().getName() + instanceOf(method) + "#" + signature(method);
    }

    private static String signature(ITestNGMethod method) {
        return Stream.of(TestNGReleases.javaMethod(method).getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", ", method.getMethodName() + "(", ")"));
    }

    /** Empty unless a factory made several. They are numbered as it made them, which is not the order they run in. */
    @SuppressWarnings("deprecation")
    private static String instanceOf(ITestNGMethod method) {
        Object[] instances = method.getTestClass().getInstances(true);
        for (int index = 0; instances.length > 1 && index < instances.length; index++) {
            if (unwrapped(instances[index]) == TestNGReleases.instance(method)) {
                return "[" + index + "]";
            }
        }
        return "";
    }

    /** TestNG 7 keeps each in a wrapper, whose type differs from release to release. */
    private static Object unwrapped(Object instance) {
        try {
            return instance.getClass().getName().startsWith("org.testng.internal.")
                    ? unwrapped(instance.getClass().getMethod("getInstance").invoke(instance))
                    : instance;
        } catch (ReflectiveOperationException noWrapper) {
            return instance;
        }
    }
}
