package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.cli.CommandLineUtils;

/** How one execution of Surefire or Failsafe sets up its JVM. */
final class SurefireJvm {
    private static final Pattern LATE_PROPERTY = Pattern.compile("@\\{([^}]+)}");

    /** Left by a property that a plugin sets later than we compile, as JaCoCo does for Failsafe. */
    private static final Pattern UNSET_ARGUMENT = Pattern.compile("(-javaagent:)?\\$\\{[^}]+}(=.*)?");

    /** Surefire sets properties in a JVM that is already running, too late for these to have any effect. */
    private static final List<String> READ_AT_START = Arrays.asList(
            "java.library.path", "file.encoding", "line.separator", "user.language", "user.country", "user.region");

    private final MavenSession session;
    private final MavenProject project;
    private final Settings settings;
    private final ToolchainManager toolchains;

    SurefireJvm(MavenSession session, Settings settings, ToolchainManager toolchains) {
        this.session = session;
        this.project = session.getCurrentProject();
        this.settings = settings;
        this.toolchains = toolchains;
    }

    /** With a {@code forkCount} of 0 the tests run in Maven's own JVM, and what would set up another is ignored. */
    static boolean forks(Settings settings) throws MojoExecutionException {
        return !"0".equals(settings.text("forkCount", "forkCount"))
                && !forkMode(settings).matches("never|none");
    }

    /** What Surefire 2 had before {@code forkCount} and {@code reuseForks}. */
    private static String forkMode(Settings settings) throws MojoExecutionException {
        return Objects.toString(settings.text("forkMode", "forkMode"), "once").toLowerCase(Locale.ROOT);
    }

    private boolean reusesForks() throws MojoExecutionException {
        String reuse = settings.text("reuseForks", "reuseForks");
        return (reuse == null || Boolean.parseBoolean(reuse))
                && !forkMode(settings).matches("always|pertest");
    }

    void applyTo(Suite suite) throws MojoExecutionException {
        suite.workingDirectory = inFirstFork(
                settings.path("workingDirectory", project.getBasedir().getPath()));
        if (!"false".equals(settings.text("enableAssertions", "enableAssertions"))) {
            suite.jvmArgs.add("-ea");
        }
        if (forks(settings)) {
            String tool = suite.integration ? "failsafe" : "surefire";
            suite.unsetEnvironment.addAll(
                    settings.list("excludedEnvironmentVariables", tool + ".excludedEnvironmentVariables"));
            settings.map("environmentVariables")
                    .forEach((name, value) -> suite.environment.put(name, inFirstFork(value)));
            suite.classesPerJvm = reusesForks() ? 0 : 1;
            // Surefire creates it too, and the build may never have used the first fork's.
            if (!suite.workingDirectory.contains("${")) {
                new File(suite.workingDirectory).mkdirs();
            }
            suite.java = chosenJava();
            suite.jvmArgs.addAll(argLine());
        }
        if (suite.java == null) {
            suite.java =
                    Paths.get(System.getProperty("java.home"), "bin", "java").toString();
        } else {
            suite.environment.putIfAbsent(
                    "JAVA_HOME", new File(suite.java).getParentFile().getParent());
        }
        systemProperties(suite.integration)
                .forEach((name, value) -> suite.jvmArgs.add("-D" + name + "=" + inFirstFork(value)));
    }

    /** Null where the tests run on Maven's own Java. */
    private String chosenJava() throws MojoExecutionException {
        String jvm = settings.text("jvm", "jvm");
        if (jvm != null) {
            return new File(jvm).getAbsolutePath();
        }
        Map<String, String> requirements = settings.map("jdkToolchain");
        if (requirements.isEmpty()) {
            Toolchain toolchain = toolchains.getToolchainFromBuildContext("jdk", session);
            return toolchain == null ? null : toolchain.findTool("java");
        }
        List<Toolchain> matching = toolchains.getToolchains(session, "jdk", requirements);
        if (matching.isEmpty()) {
            throw new MojoExecutionException("The tests of " + project.getArtifactId() + " ask for the JDK "
                    + requirements + ", which toolchains.xml does not list. Add it there.");
        }
        return matching.get(0).findTool("java");
    }

    private List<String> argLine() throws MojoExecutionException {
        String argLine = settings.text("argLine", "argLine");
        StringBuffer expanded = new StringBuffer();
        Matcher late = LATE_PROPERTY.matcher(argLine == null ? "" : argLine);
        while (late.find()) {
            // An unset one belongs to a plugin that runs later than we compile, such as a coverage agent's.
            late.appendReplacement(
                    expanded, Matcher.quoteReplacement(project.getProperties().getProperty(late.group(1), "")));
        }
        String line = inFirstFork(late.appendTail(expanded).toString()).replaceAll("\\s", " ");
        try {
            List<String> arguments = new ArrayList<>(Arrays.asList(CommandLineUtils.translateCommandline(line)));
            arguments.removeIf(argument -> UNSET_ARGUMENT.matcher(argument).matches());
            return arguments;
        } catch (Exception e) {
            // Without the cause, which would quote the line and any secret in it.
            throw new MojoExecutionException("The argLine of " + project.getArtifactId() + " has an unclosed quote.");
        }
    }

    /** In Surefire's order, later ones winning. */
    private Map<String, String> systemProperties(boolean failsafe) throws MojoExecutionException {
        Map<String, String> properties = new LinkedHashMap<>(settings.map("systemProperties"));
        String file = settings.path(
                "systemPropertiesFile", null, (failsafe ? "failsafe" : "surefire") + ".systemPropertiesFile");
        if (file != null && new File(file).isFile()) {
            copy(load(file), properties);
        }
        properties.putAll(settings.map("systemPropertyVariables"));
        if (!"false".equals(settings.text("promoteUserPropertiesToSystemProperties"))) {
            copy(session.getUserProperties(), properties);
        }
        // The JUnit Platform also reads these from system properties, though only in second place.
        copy(platformParameters(), properties);
        properties.put("basedir", project.getBasedir().getPath());
        properties.put("localRepository", session.getLocalRepository().getBasedir());
        properties.keySet().removeIf(name -> READ_AT_START.contains(name) || name.startsWith("deeprl4fl."));
        return properties;
    }

    private Properties platformParameters() throws MojoExecutionException {
        Properties parameters = new Properties();
        try {
            parameters.load(new StringReader(settings.map("properties").getOrDefault("configurationParameters", "")));
        } catch (IOException | IllegalArgumentException e) {
            throw new MojoExecutionException("Could not read the tests' configurationParameters.", e);
        }
        return parameters;
    }

    private static Properties load(String file) throws MojoExecutionException {
        try (InputStream in = Files.newInputStream(Paths.get(file))) {
            Properties properties = new Properties();
            properties.load(in);
            return properties;
        } catch (IOException e) {
            throw new MojoExecutionException("Could not read " + file + ", the tests' systemPropertiesFile.", e);
        }
    }

    private static void copy(Properties from, Map<String, String> to) {
        from.stringPropertyNames().stream().sorted().forEach(name -> to.put(name, from.getProperty(name)));
    }

    private static String inFirstFork(String value) {
        return value.replace("${surefire.forkNumber}", "1").replace("${surefire.threadNumber}", "1");
    }
}
