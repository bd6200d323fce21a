package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.NameFilter;
import io.github.deeprl4fl.agent.SurefireMatchers;
import io.github.deeprl4fl.driver.classes.CandidateClasses;
import io.github.deeprl4fl.driver.classes.ClassFolders;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.driver.classes.ClassPath;
import io.github.deeprl4fl.driver.results.BuildCase;
import io.github.deeprl4fl.driver.results.BuildResults;
import io.github.deeprl4fl.driver.results.LastChange;
import io.github.deeprl4fl.driver.results.SuiteMembers;
import io.github.deeprl4fl.driver.results.TestNGRows;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds the classes that the build would look for tests in, and joins its results to them. */
public record TestClasses(List<TestClass> found, List<SuiteMembers> results) {

    public static TestClasses of(Request request) throws IOException {
        FileTime lastChange = LastChange.of(request);
        TestClasses all = new TestClasses(new ArrayList<>(), new ArrayList<>());
        for (Suite suite : request.suites) {
            NameFilter names = new NameFilter(
                    suite.includeTests,
                    suite.excludeTests,
                    suite.onlyTests,
                    new SurefireMatchers(suite.surefireJars).tests(suite.surefireTests));
            Map<String, TestClass> classes = find(suite, names, "gradle".equals(request.tool));
            all.found.addAll(classes.values());
            boolean usesTestNG = suite.classPath.stream().anyMatch(entry -> entry.contains("testng"));
            SuiteMembers members = new SuiteMembers();
            all.results.add(members);
            BuildResults.of(suite, request.suites, lastChange).forEach((fileClass, cases) -> {
                for (BuildCase result : usesTestNG ? TestNGRows.renamed(cases) : cases) {
                    members.add(result);
                    if (!isFilteredOut(result, names.within(fileClass))) {
                        join(result, fileClass, classes, members);
                    }
                }
            });
            try (ClassPath testClasses = new ClassPath(suite.testClasses)) {
                classes.values().stream()
                        .filter(each -> !each.hasTestMethods() && SuiteMembers.mayBeRunBy(each.name(), testClasses))
                        .forEach(suiteClass -> suiteClass.lookAlsoIn(members));
            }
        }
        return all;
    }

    /** The build's failures that belong to none of the classes, as far as the replay has shown. */
    public List<BuildCase> failuresOfNoClass(List<ObservedTest> failing) {
        List<BuildCase> lost = new ArrayList<>();
        results.forEach(members -> lost.addAll(
                members.unexplainedBy(failing.stream().map(ObservedTest::name).toList())));
        // Two Surefire executions write into one folder, and each sees the other's results.
        found.forEach(owner -> lost.removeAll(owner.buildFailures()));
        return lost;
    }

    private static Map<String, TestClass> find(Suite suite, NameFilter names, boolean gradle) throws IOException {
        CandidateClasses candidates = new CandidateClasses(suite);
        TreeMap<String, ClassOutline> outlines = new TreeMap<>();
        for (String folder : suite.testClasses) {
            ClassFolders.list(Path.of(folder)).forEach((name, file) -> outlines.putIfAbsent(name, outline(file)));
        }
        Map<String, TestClass> classes = new TreeMap<>();
        try (ClassPath testClasses = new ClassPath(suite.testClasses)) {
            ContextAnnotations annotations = new ContextAnnotations(testClasses);
            outlines.forEach((name, outline) -> {
                if (candidates.contain(name, outline)
                        && names.mayAccept(name)
                        && !(gradle && candidates.gradlePassesOver(name, outline, names, testClasses))) {
                    classes.put(
                            name,
                            new TestClass(suite, name, outline, testMethods(name, outlines), annotations.of(name)));
                }
            });
        }
        if (suite.framework == null) {
            requireVintageFor(
                    classes.keySet().stream()
                            .filter(name -> outlines.get(name).usesJUnit4())
                            .toList(),
                    suite);
        }
        return classes;
    }

    private static Set<String> testMethods(String className, TreeMap<String, ClassOutline> outlines) {
        Set<String> methods = new HashSet<>();
        for (ClassOutline type = outlines.get(className); type != null; type = outlines.get(type.superName())) {
            methods.addAll(type.testMethods());
        }
        // The names that go on with a dollar sign.
        outlines.subMap(className + "$", className + "%").values().stream()
                .filter(inner -> !inner.isLaunchable())
                .forEach(inner -> methods.addAll(inner.testMethods()));
        return methods;
    }

    /** With no build to say otherwise, the user means all the tests, and the Platform would pass over these. */
    private static void requireVintageFor(List<String> junit4Classes, Suite suite) throws IOException {
        try (ClassPath classPath = new ClassPath(suite.classPath)) {
            if (!junit4Classes.isEmpty()
                    && classPath.find("org.junit.platform.engine.TestEngine").isPresent()
                    && classPath
                            .find("org.junit.vintage.engine.VintageTestEngine")
                            .isEmpty()) {
                throw new UserError("The JUnit Platform is on the class path, and cannot run the JUnit 4 tests in "
                        + Words.someOf(junit4Classes) + ". Add junit-vintage-engine, or exclude those tests.");
            }
        }
    }

    private static void join(BuildCase result, String fileClass, Map<String, TestClass> classes, SuiteMembers members) {
        TestClass owner = launcherOf(result.className(), classes);
        // A suite class, or a display name in place of the class's own.
        owner = owner == null ? launcherOf(fileClass, classes) : owner;
        if (owner != null) {
            owner.add(result);
        } else if (result.failed()) {
            members.addFailureOfNoClass(result);
        }
    }

    private static boolean isFilteredOut(BuildCase result, NameFilter names) {
        String method = result.methodOrDisplayName();
        String className = result.className();
        if (names.isExcluded(className, result.name())) {
            return true;
        }
        // The patterns are held against a row's whole name on JUnit 4, and against its method's elsewhere.
        return method.matches("[\\p{L}\\d_$]+")
                ? !names.accepts(className, method)
                        && !(result.name().startsWith(method + "[") && names.accepts(className, result.name()))
                : !names.mayAccept(className);
    }

    private static TestClass launcherOf(String className, Map<String, TestClass> classes) {
        int nesting = className.lastIndexOf('$');
        TestClass own = classes.get(className);
        return own != null || nesting < 0 ? own : launcherOf(className.substring(0, nesting), classes);
    }

    private static ClassOutline outline(Path file) {
        try {
            return new ClassOutline(Files.readAllBytes(file));
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new UserError(
                    "Cannot read the class file " + file + " (" + e + "). Compile the tests again,"
                            + " for a Java release that this version supports.",
                    e);
        }
    }
}
