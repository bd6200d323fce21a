package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.agent.NameFilter;
import io.github.deeprl4fl.driver.UserError;
import io.github.deeprl4fl.driver.classes.ClassFolders;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the classes that the build would look for tests in, and joins its results to them. */
final class TestClasses {
    private TestClasses() {}

    static List<TestClass> of(Request request) {
        FileTime lastChange = LastChange.of(request);
        List<TestClass> classes = new ArrayList<>();
        request.suites.forEach(suite -> classes.addAll(of(suite, lastChange)));
        return classes;
    }

    private static List<TestClass> of(Suite suite, FileTime lastChange) {
        ClassPatterns patterns = new ClassPatterns(suite.includes, suite.excludes);
        NameFilter names = new NameFilter(suite.includeTests, suite.excludeTests);
        Map<String, TestClass> classes = new TreeMap<>();
        for (String folder : suite.testClasses) {
            ClassFolders.list(Path.of(folder)).forEach((name, file) -> {
                if (patterns.accept(name) && names.mayAccept(name)) {
                    ClassOutline outline = outline(file);
                    if (outline.isLaunchable()) {
                        classes.putIfAbsent(name, new TestClass(suite, name, outline));
                    }
                }
            });
        }
        BuildResults.read(suite.results, lastChange).forEach((fileClass, cases) -> {
            for (BuildCase result : cases) {
                TestClass owner = launcherOf(result.className(), classes);
                // A suite class, or a display name in place of the class's own.
                owner = owner == null ? launcherOf(fileClass, classes) : owner;
                if (owner != null && !isFilteredOut(result, names)) {
                    owner.add(result);
                }
            }
        });
        return List.copyOf(classes.values());
    }

    private static boolean isFilteredOut(BuildCase result, NameFilter names) {
        String method = result.methodOrDisplayName();
        return method.matches("[\\p{L}\\d_$]+") && !names.accepts(result.className(), method);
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
