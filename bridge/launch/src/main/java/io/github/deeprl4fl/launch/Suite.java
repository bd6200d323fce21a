package io.github.deeprl4fl.launch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;

/** Tests that the build runs in one kind of JVM: a Gradle test task or a Surefire execution. */
public final class Suite implements Serializable {
    private static final long serialVersionUID = 1L;

    /** As the user knows it, such as {@code :core:test}. Unique in the request. */
    public String name;

    /** What selects its module in Maven's {@code -pl}; null in a build of one module, and outside Maven. */
    public String module;

    /** {@code platform}, {@code junit4} (which covers JUnit 3) or {@code testng}; null to tell from the class path. */
    public String framework;

    /** Folders in which to look for tests. */
    public ArrayList<String> testClasses = new ArrayList<>();

    /** The whole class path, with a JUnit Platform launcher where the tests need one. */
    public ArrayList<String> classPath = new ArrayList<>();

    /** The entries of the class path that go on the module path instead. Patches and opens are JVM arguments. */
    public ArrayList<String> modulePath = new ArrayList<>();

    /** The {@code java} executable; null for the driver's own. */
    public String java;

    /** With system properties, as {@code -Dname=value}, and {@code -ea} where the build sets it. */
    public ArrayList<String> jvmArgs = new ArrayList<>();

    /** What the build adds to or changes in the environment that the driver inherits. */
    public LinkedHashMap<String, String> environment = new LinkedHashMap<>();

    /** The inherited variables that the build keeps from its tests. */
    public ArrayList<String> unsetEnvironment = new ArrayList<>();

    public String workingDirectory;

    /** After so many test classes the build starts a new JVM; 0 if it never does. */
    public int classesPerJvm;

    /** The system property in which each of those JVMs gets a number of its own, or null. */
    public String jvmNumberProperty;

    /** Whether it has the jars of Maven's modules, which the build gives it only when it goes on to package them. */
    public boolean needsJars;

    /** Why these tests cannot be run as the build ran them, with the remedy; null if they can. */
    public String obstacle;

    /** The classes in those folders that the build's includes and excludes leave; null for all of them. */
    public ArrayList<String> candidates;

    /** Whether Gradle passes over the candidates that do not look like tests to it. */
    public boolean scansForTests;

    /**
     * Patterns with {@code *} over {@code pkg.Class} or {@code pkg.Class.method}, as in Gradle's {@code --tests}. One
     * that starts with a capital may leave the package out, and {@code #} may stand before the method.
     */
    public ArrayList<String> includeTests = new ArrayList<>();

    public ArrayList<String> excludeTests = new ArrayList<>();

    /** Such patterns from the command line. Where there are any, a test must match one of these as well. */
    public ArrayList<String> onlyTests = new ArrayList<>();

    /** Surefire's patterns, as in {@code -Dtest}, where they name methods. */
    public ArrayList<String> surefireTests = new ArrayList<>();

    /** The jars with Surefire's matchers, for those patterns and for groups; none outside Maven. */
    public ArrayList<String> surefireJars = new ArrayList<>();

    /**
     * Whether Surefire's providers for JUnit 4 and TestNG choose the tests, as they did before 3.6. They read groups as
     * expressions, and know a test by its row's name and by the class that declares it.
     */
    public boolean hasOldSurefireRules;

    /** Ids of JUnit Platform engines. None means all. */
    public ArrayList<String> includeEngines = new ArrayList<>();

    public ArrayList<String> excludeEngines = new ArrayList<>();

    /** Tag expressions on the JUnit Platform. Elsewhere categories or groups, or Surefire's expression of them. */
    public ArrayList<String> includeTags = new ArrayList<>();

    public ArrayList<String> excludeTags = new ArrayList<>();

    /** Full or simple names of JUnit 4 categories, as Surefire 3.6 takes them. For JUnit 4 tests they replace the tags. */
    public ArrayList<String> includeCategories = new ArrayList<>();

    public ArrayList<String> excludeCategories = new ArrayList<>();

    /** TestNG's suite files. With none, it runs the classes that the patterns choose. */
    public ArrayList<String> suiteFiles = new ArrayList<>();

    /** The names of the {@code <test>} elements to run from those files. None means all. */
    public ArrayList<String> suiteTests = new ArrayList<>();

    /** The classes of the TestNG or JUnit 4 listeners that the build adds. */
    public ArrayList<String> listeners = new ArrayList<>();

    /** The folder of the build's own JUnit XML results, or null. */
    public String results;

    /** Surefire's {@code reportNameSuffix}, which tells its files from those of other suites in that folder; or null. */
    public String resultsSuffix;

    /** Mutants run altered code against whatever the tests touch, so these tests see none unless the user asks. */
    public boolean integration;
}
