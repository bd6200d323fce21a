package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.wire.Settings;
import io.github.deeprl4fl.agent.wire.Settings.Runner;
import io.github.deeprl4fl.driver.classes.CandidateClasses;
import io.github.deeprl4fl.driver.classes.ClassFolders;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.driver.classes.ClassPath;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which framework runs a suite, and what the agent must know to run it as the build does. */
public final class Frameworks {
    private static final Pattern SUITE_HOOK =
            Pattern.compile("Lorg/testng/annotations/((Before|After)(Suite|Test|Groups)|Listeners);");

    private static final String TESTNG_ENGINE = "testng";

    private final Suite suite;
    private final Runner runner;
    private final boolean replacesTestNGEngine;
    private final Map<String, List<String>> suiteHooks = new TreeMap<>();

    public Frameworks(Suite suite) throws IOException {
        this.suite = suite;
        try (ClassPath classPath = new ClassPath(Stream.concat(suite.testClasses.stream(), suite.classPath.stream())
                .toList())) {
            runner = choose(classPath);
            replacesTestNGEngine = runner == Runner.PLATFORM && canReplaceTestNGEngine(classPath);
            if (runner == Runner.TESTNG || runner == Runner.TESTNG_AND_JUNIT || replacesTestNGEngine) {
                checkTestNG(classPath);
                findSuiteHooks(classPath);
            }
        }
    }

    public void describeTo(Settings settings) {
        settings.runner = runner;
        settings.includeTests = suite.includeTests;
        settings.excludeTests = suite.excludeTests;
        settings.onlyTests = suite.onlyTests;
        settings.includeTags = suite.includeTags;
        settings.excludeTags = suite.excludeTags;
        settings.includeEngines = suite.includeEngines;
        settings.excludeEngines = new ArrayList<>(suite.excludeEngines);
        if (replacesTestNGEngine) {
            settings.excludeEngines.add(TESTNG_ENGINE);
        }
        settings.suiteFiles = suite.suiteFiles;
        settings.listeners = suite.listeners;
        settings.suiteTests = suite.suiteTests;
        settings.includeCategories = suite.includeCategories;
        settings.excludeCategories = suite.excludeCategories;
        settings.surefireJars = suite.surefireJars;
        settings.surefireTests = suite.surefireTests;
        settings.hasOldSurefireRules = suite.hasOldSurefireRules;
        settings.suiteHooks = suiteHooks;
    }

    private Runner choose(ClassPath classPath) {
        boolean hasEngine = has(classPath, "org.junit.platform.engine.TestEngine");
        if (suite.framework == null ? hasEngine : suite.framework.equals("platform")) {
            if (!has(classPath, "org.junit.platform.launcher.Launcher")) {
                throw new UserError("The class path of " + suite.name + " has no junit-platform-launcher."
                        + " Add it, at the version of junit-platform-engine.");
            }
            return Runner.PLATFORM;
        }
        boolean junit = !"testng".equals(suite.framework) && has(classPath, "junit.framework.TestCase");
        boolean testng = !"junit4".equals(suite.framework) && has(classPath, "org.testng.TestNG");
        if (!junit && !testng) {
            throw new UserError("The class path of " + suite.name + " has no test framework that can be run."
                    + " Put JUnit, TestNG or an engine of the JUnit Platform on it.");
        }
        return !testng ? Runner.JUNIT : junit ? Runner.TESTNG_AND_JUNIT : Runner.TESTNG;
    }

    /** The engine stays where tags do not stand for groups. Unlike a tag, an included group also chooses set-up methods. */
    private boolean canReplaceTestNGEngine(ClassPath classPath) {
        return has(classPath, "org.junit.support.testng.engine.TestNGTestEngine")
                && has(classPath, "org.testng.TestNG")
                && (suite.includeEngines.isEmpty() || suite.includeEngines.contains(TESTNG_ENGINE))
                && !suite.excludeEngines.contains(TESTNG_ENGINE)
                && (suite.includeTags.isEmpty()
                        || suite.jvmArgs.stream().anyMatch(set -> set.startsWith("-Dtestng.groups=")))
                && Stream.concat(suite.includeTags.stream(), suite.excludeTags.stream())
                        .allMatch(tag -> tag.matches("[\\w.-]+"));
    }

    private void checkTestNG(ClassPath classPath) {
        if (!has(classPath, "org.testng.IConfigurable")) {
            throw new UserError(
                    "DeepRL4FL cannot run a TestNG as old as that of " + suite.name + ". It runs 5.14 and later.");
        }
        for (String file : suite.suiteFiles) {
            if (!Files.isRegularFile(Path.of(file))) {
                throw new UserError("The TestNG suite file " + file + " of " + suite.name
                        + " does not exist. Correct its path in the build.");
            }
        }
    }

    private static boolean has(ClassPath classPath, String className) {
        return classPath.find(className).isPresent();
    }

    private void findSuiteHooks(ClassPath classPath) {
        CandidateClasses candidates = new CandidateClasses(suite);
        for (String folder : suite.testClasses) {
            for (String name : ClassFolders.list(Path.of(folder)).keySet()) {
                if (candidates.contain(
                        name, classPath.find(name).map(ClassOutline::new).orElseThrow())) {
                    suiteHooks.put(name, hooksOf(name, classPath));
                }
            }
        }
    }

    private static List<String> hooksOf(String className, ClassPath classPath) {
        List<String> declaring = new ArrayList<>();
        String name = className;
        while (name != null && !name.startsWith("java.")) {
            Optional<byte[]> bytes = classPath.find(name);
            if (bytes.map(found -> new String(found, StandardCharsets.ISO_8859_1))
                    .filter(SUITE_HOOK.asPredicate())
                    .isPresent()) {
                declaring.add(name);
            }
            name = bytes.map(ClassOutline::new).map(ClassOutline::superName).orElse(null);
        }
        return declaring;
    }
}
