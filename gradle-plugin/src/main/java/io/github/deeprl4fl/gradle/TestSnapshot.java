package io.github.deeprl4fl.gradle;

import io.github.deeprl4fl.launch.JUnitArtifacts;
import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.gradle.api.Project;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.api.tasks.testing.TestFrameworkOptions;
import org.gradle.api.tasks.testing.junit.JUnitOptions;
import org.gradle.api.tasks.testing.junitplatform.JUnitPlatformOptions;
import org.gradle.api.tasks.testing.testng.TestNGOptions;
import org.gradle.jvm.toolchain.JavaLauncher;
import org.gradle.util.GradleVersion;

/** A test task's settings. Its files stay lazy, since some exist only once other tasks have run. */
final class TestSnapshot {
    final List<String> notices = new ArrayList<>();
    private final Suite suite = new Suite();
    private final boolean routine;
    private final FileCollection testClasses;
    private final FileCollection classPath;
    private final FileCollection candidates;
    private final boolean inferModulePath;
    private final Provider<JavaLauncher> launcher;
    private final File scriptedSuiteFile;

    /** The TestNG suite that the build script writes with {@code suiteXmlBuilder}, or null. */
    private String scriptedSuite;

    /** @param routine whether the task is part of an ordinary build, and so is safe to replay unasked */
    TestSnapshot(Project project, Test test, boolean routine, boolean unitTest) {
        this.routine = routine;
        suite.name = test.getPath();
        suite.integration = !unitTest;
        suite.workingDirectory = test.getWorkingDir().getAbsolutePath();
        suite.results = resultsOf(test).getAbsolutePath();
        suite.scansForTests = test.isScanForTestClasses();
        suite.includeTests.addAll(test.getFilter().getIncludePatterns());
        suite.excludeTests.addAll(test.getFilter().getExcludePatterns());
        suite.onlyTests.addAll(TestHooks.commandLineFilter(test));
        scriptedSuiteFile = project.getLayout()
                .getBuildDirectory()
                .file("tmp/" + test.getName() + "/deeprl4fl-suite.xml")
                .get()
                .getAsFile();
        readFramework(test.getOptions());
        readJvmArguments(test);
        readEnvironment(test.getEnvironment());
        inferModulePath = test.getModularity().getInferModulePath().get();
        candidates = project.files(
                (Callable<Object>) () -> test.getTestClassesDirs() == null ? null : test.getCandidateClassFiles());
        launcher = test.getJavaLauncher();
        testClasses = project.files((Callable<Object>) test::getTestClassesDirs);
        classPath = project.files((Callable<Object>) test::getClasspath, implicitLauncher(project, test));
    }

    static File resultsOf(Test test) {
        return test.getReports().getJunitXml().getOutputLocation().get().getAsFile();
    }

    String name() {
        return suite.name;
    }

    /** Any other test task may be slow or reach real systems, so it takes part only once the user has run it. */
    boolean isWanted() {
        return routine || new File(suite.results).isDirectory();
    }

    boolean hasClasses() {
        return !testClasses.getAsFileTree().isEmpty();
    }

    Suite toSuite() {
        suite.java = launcher.get().getExecutablePath().getAsFile().getAbsolutePath();
        suite.testClasses.addAll(ProjectSnapshot.paths(testClasses));
        suite.classPath.addAll(ProjectSnapshot.paths(classPath));
        if (inferModulePath) {
            suite.modulePath.addAll(ModulePath.infer(suite.testClasses, suite.classPath));
        }
        suite.candidates = candidateClasses();
        if (scriptedSuite != null) {
            writeScriptedSuite();
        }
        return suite;
    }

    /** Gradle has applied the task's includes and excludes, whether they are patterns, folders or code. */
    private ArrayList<String> candidateClasses() {
        Set<File> accepted = candidates.getFiles();
        ArrayList<String> names = new ArrayList<>();
        testClasses.getAsFileTree().visit(entry -> {
            if (entry.getName().endsWith(".class") && accepted.contains(entry.getFile())) {
                names.add(entry.getPath().replaceFirst("\\.class$", "").replace('/', '.'));
            }
        });
        return names;
    }

    /** Beside the copy that Gradle writes when it runs the tests. */
    private void writeScriptedSuite() {
        String xml = "<!DOCTYPE suite SYSTEM \"https://testng.org/testng-1.0.dtd\">" + scriptedSuite;
        try {
            Files.createDirectories(scriptedSuiteFile.toPath().getParent());
            Files.write(scriptedSuiteFile.toPath(), xml.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException("DeepRL4FL could not write " + scriptedSuiteFile + ".", e);
        }
        suite.suiteFiles.add(scriptedSuiteFile.getAbsolutePath());
    }

    private void readFramework(TestFrameworkOptions options) {
        if (options instanceof JUnitPlatformOptions) {
            suite.framework = "platform";
            suite.includeTags.addAll(((JUnitPlatformOptions) options).getIncludeTags());
            suite.excludeTags.addAll(((JUnitPlatformOptions) options).getExcludeTags());
            suite.includeEngines.addAll(((JUnitPlatformOptions) options).getIncludeEngines());
            suite.excludeEngines.addAll(((JUnitPlatformOptions) options).getExcludeEngines());
        } else if (options instanceof JUnitOptions) {
            suite.framework = "junit4";
            suite.includeTags.addAll(((JUnitOptions) options).getIncludeCategories());
            suite.excludeTags.addAll(((JUnitOptions) options).getExcludeCategories());
        } else if (options instanceof TestNGOptions) {
            suite.framework = "testng";
            suite.includeTags.addAll(((TestNGOptions) options).getIncludeGroups());
            suite.excludeTags.addAll(((TestNGOptions) options).getExcludeGroups());
            scriptedSuite = Objects.toString(((TestNGOptions) options).getSuiteXmlWriter(), null);
            suite.listeners.addAll(((TestNGOptions) options).getListeners());
            ((TestNGOptions) options).getSuiteXmlFiles().forEach(file -> suite.suiteFiles.add(file.getAbsolutePath()));
        }
    }

    private void readJvmArguments(Test test) {
        suite.jvmArgs.addAll(test.getAllJvmArgs());
        // Gradle's default heap for tests, which it does not list. It wins over one in a file of arguments.
        if (test.getAllJvmArgs().stream().noneMatch(argument -> argument.startsWith("-Xmx"))) {
            suite.jvmArgs.add("-Xmx512m");
        }
        // Tests use the worker's number to name ports and databases.
        suite.jvmArgs.add("-Dorg.gradle.test.worker=1");
        suite.classesPerJvm = (int) Math.min(test.getForkEvery(), Integer.MAX_VALUE);
        if (suite.classesPerJvm > 0) {
            suite.jvmNumberProperty = "org.gradle.test.worker";
        }
        // Every replay would wait for a debugger.
        suite.jvmArgs.removeIf(argument -> argument.startsWith("-agentlib:jdwp"));
    }

    /** Keeps only what the build changed, so that the cache entry neither freezes nor holds the rest. */
    private void readEnvironment(Map<String, Object> environment) {
        // System.getenv() would make every variable an input of the configuration cache.
        Map<String, String> inherited = new ProcessBuilder().environment();
        environment.forEach((name, value) -> {
            if (!String.valueOf(value).equals(inherited.get(name))) {
                suite.environment.put(name, String.valueOf(value));
            }
        });
        inherited.keySet().stream()
                .filter(name -> !environment.containsKey(name))
                .forEach(suite.unsetEnvironment::add);
    }

    /** Before version 9, Gradle supplies the JUnit Platform launcher to a build that declares none. */
    private FileCollection implicitLauncher(Project project, Test test) {
        if (!"platform".equals(suite.framework)
                || GradleVersion.current().getBaseVersion().compareTo(GradleVersion.version("9.0")) >= 0) {
            return project.files();
        }
        FileCollection junit = test.getClasspath().filter(file -> file.getName().startsWith("junit-"));
        return Downloads.forTestsOf(project, JUnitArtifacts.missingFrom(ProjectSnapshot.paths(junit)));
    }
}
