package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.surefire.api.testset.TestListResolver;
import org.apache.maven.surefire.group.parse.GroupMatcherParser;
import org.apache.maven.surefire.group.parse.ParseException;
import org.apache.maven.surefire.group.parse.TokenMgrError;
import org.apache.maven.surefire.shared.utils.StringUtils;
import org.codehaus.plexus.util.DirectoryScanner;

/** Which tests an execution of Surefire or Failsafe chooses. Surefire's own classes read the patterns and groups. */
final class SurefireSelection {
    private final Settings settings;
    private final String tool;
    private final Predicate<String> uses;
    private final Predicate<String> isAtLeast;

    /** The predicates are over a dependency's {@code group:name} and a version of the plugin. */
    SurefireSelection(Settings settings, String tool, Predicate<String> uses, Predicate<String> isAtLeast) {
        this.settings = settings;
        this.tool = tool;
        this.uses = uses;
        this.isAtLeast = isAtLeast;
    }

    /** The suite has its framework and its folders of tests already. */
    void applyTo(Suite suite) throws MojoExecutionException {
        for (Class<?> member : Arrays.asList(TestListResolver.class, GroupMatcherParser.class, StringUtils.class)) {
            suite.surefireJars.add(jarOf(member));
        }
        suite.hasOldSurefireRules = !"platform".equals(suite.framework) && !isAtLeast.test("3.6.0-M1");
        try {
            chooseByName(suite);
        } catch (IllegalArgumentException e) {
            throw new MojoExecutionException("Correct the patterns that choose the tests: " + e.getMessage(), e);
        }
        chooseGroups(suite);
        suite.includeEngines.addAll(engines("includeJUnit5Engines"));
        suite.excludeEngines.addAll(engines("excludeJUnit5Engines"));
        if (suite.hasOldSurefireRules || isAtLeast.test("3.6.0-M1")) {
            suite.listeners.addAll(providerProperty("listener"));
        }
        if (isAtLeast.test("3.6.0-M1")) {
            standInForOldProviders(suite);
        }
    }

    private void chooseByName(Suite suite) throws MojoExecutionException {
        String named = settings.text("test", tool.equals("failsafe") ? "it.test" : "test");
        if (named != null) {
            choose(new TestListResolver(named), new TestListResolver(named), suite);
            return;
        }
        if (uses.test("org.testng:testng") && suite.hasOldSurefireRules) {
            settings.list("suiteXmlFiles", tool + ".suiteXmlFiles")
                    .forEach(file -> suite.suiteFiles.add(settings.absolute(file)));
            if (!suite.suiteFiles.isEmpty()) {
                suite.suiteTests.addAll(providerProperty("testnames"));
                return;
            }
        }
        List<String> includesOfFile = linesOf("includesFile");
        List<String> excludesOfFile = linesOf("excludesFile");
        List<String> includes = settings.list("includes", tool + ".includes");
        List<String> excludes = settings.list("excludes", tool + ".excludes");
        includes.addAll(includesOfFile);
        excludes.addAll(excludesOfFile);
        choose(
                new TestListResolver(
                        includes.isEmpty() ? defaultIncludes() : includes,
                        excludes.isEmpty() ? Collections.singletonList("**/*$*") : excludes),
                new TestListResolver(includesOfFile, excludesOfFile),
                suite);
    }

    private List<String> defaultIncludes() {
        if (tool.equals("failsafe")) {
            return Arrays.asList("**/IT*.java", "**/*IT.java", "**/*ITCase.java");
        }
        return isAtLeast.test("2.20")
                ? Arrays.asList("**/Test*.java", "**/*Test.java", "**/*Tests.java", "**/*TestCase.java")
                : Arrays.asList("**/Test*.java", "**/*Test.java", "**/*TestCase.java");
    }

    private static void choose(TestListResolver classes, TestListResolver methods, Suite suite) {
        suite.candidates = new ArrayList<>();
        for (String folder : suite.testClasses) {
            for (String file : classFilesIn(folder)) {
                String path = file.replace(File.separatorChar, '/');
                if (classes.shouldRun(path, null)) {
                    suite.candidates.add(path.replaceFirst("\\.class$", "").replace('/', '.'));
                }
            }
        }
        if (methods.hasMethodPatterns()) {
            suite.surefireTests.add(methods.getPluginParameterTest());
        }
    }

    private static String[] classFilesIn(String folder) {
        if (!new File(folder).isDirectory()) {
            return new String[0];
        }
        DirectoryScanner scanner = new DirectoryScanner();
        scanner.setBasedir(folder);
        scanner.setIncludes(new String[] {"**/*.class"});
        scanner.scan();
        return scanner.getIncludedFiles();
    }

    private List<String> linesOf(String parameter) throws MojoExecutionException {
        List<String> patterns = new ArrayList<>();
        String file = settings.path(parameter, null, tool + "." + parameter);
        if (file != null) {
            try {
                Files.readAllLines(Paths.get(file)).stream()
                        .map(String::trim)
                        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                        .forEach(patterns::add);
            } catch (IOException e) {
                throw new MojoExecutionException("Could not read " + file + ", the tests' " + parameter + ".", e);
            }
        }
        return patterns;
    }

    private void chooseGroups(Suite suite) throws MojoExecutionException {
        suite.includeTags.addAll(groups("groups", "groups", suite));
        suite.excludeTags.addAll(groups("excludedGroups", "excludegroups", suite));
    }

    private List<String> groups(String parameter, String providerProperty, Suite suite) throws MojoExecutionException {
        List<String> parts = settings.list(parameter, parameter);
        if (parts.isEmpty()) {
            parts = providerProperty(providerProperty);
        }
        if (!parts.isEmpty() && suite.hasOldSurefireRules && suite.suiteFiles.isEmpty()) {
            String expression = String.join(",", parts);
            try {
                new GroupMatcherParser(expression).parse();
            } catch (ParseException | TokenMgrError e) {
                throw new MojoExecutionException(
                        "Surefire cannot read \"" + expression + "\" as " + parameter + ". Correct that expression.",
                        e);
            }
        }
        return parts;
    }

    /** Surefire 3.6 runs JUnit 4 and TestNG on the JUnit Platform, and keeps their groups and listeners working. */
    private void standInForOldProviders(Suite suite) throws MojoExecutionException {
        for (String name : settings.map("properties").keySet()) {
            if (name.startsWith("testng.")) {
                addProperty(name, providerProperty(name), suite);
            }
        }
        if (uses.test("org.testng:testng") && "platform".equals(suite.framework)) {
            addProperty("testng.groups", suite.includeTags, suite);
            addProperty("testng.excludedGroups", suite.excludeTags, suite);
            addProperty("testng.listeners", suite.listeners, suite);
        } else if (!uses.test("org.testng:testng") && uses.test("junit:junit")) {
            suite.excludeCategories.addAll(suite.excludeTags);
            if (!uses.test("org.junit.vintage:junit-vintage-engine")) {
                suite.includeCategories.addAll(suite.includeTags);
            }
        }
    }

    private static void addProperty(String name, List<String> values, Suite suite) {
        if (!values.isEmpty()) {
            suite.jvmArgs.add("-D" + name + "=" + String.join(",", values));
        }
    }

    private List<String> engines(String parameter) throws MojoExecutionException {
        return settings.list(parameter, tool + "." + parameter);
    }

    private List<String> providerProperty(String name) throws MojoExecutionException {
        List<String> values = new ArrayList<>();
        for (String value : settings.map("properties").getOrDefault(name, "").split(",")) {
            values.add(value.trim());
        }
        values.removeIf(String::isEmpty);
        return values;
    }

    private static String jarOf(Class<?> member) throws MojoExecutionException {
        try {
            return new File(member.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .getPath();
        } catch (URISyntaxException e) {
            throw new MojoExecutionException("DeepRL4FL could not find the jar of " + member.getName() + ".", e);
        }
    }
}
