package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Coordinates;
import io.github.deeprl4fl.launch.JUnitArtifacts;
import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/** Which tests one execution of Surefire or Failsafe runs, and on what class path. */
final class SurefireExecution {
    private final MavenProject project;
    private final Plugin plugin;
    private final Settings settings;
    private final boolean failsafe;

    SurefireExecution(MavenProject project, Plugin plugin, Settings settings) {
        this.project = project;
        this.plugin = plugin;
        this.settings = settings;
        this.failsafe = plugin.getArtifactId().contains("failsafe");
    }

    boolean hasTestsToRun() throws MojoExecutionException {
        boolean skipped = settings.isTrue("skip", "maven.test.skip")
                || settings.isTrue("skipTests", "skipTests")
                || settings.isTrue("skipExec", "maven.test.skip.exec")
                || (failsafe && settings.isTrue("skipITs", "skipITs"));
        String[] classes = new File(testClasses()).list();
        boolean scans =
                !settings.list("dependenciesToScan", "dependenciesToScan").isEmpty();
        return !skipped && (scans || (classes != null && classes.length > 0));
    }

    Suite toSuite(Downloads downloads, Log log) throws MojoExecutionException {
        Suite suite = new Suite();
        suite.integration = failsafe;
        suite.framework = framework();
        suite.testClasses.add(testClasses());
        suite.results = settings.path(
                "reportsDirectory", new File(project.getBuild().getDirectory(), tool() + "-reports").getPath());
        suite.resultsSuffix = settings.text("reportNameSuffix", "surefire.reportNameSuffix");
        suite.classPath.add(testClasses());
        suite.classPath.add(classes());
        SurefireClassPath libraries = new SurefireClassPath(project, settings);
        libraries.addLibraries(suite.classPath, downloads);
        libraries.addScannedDependencies(suite, log);
        new SurefireSelection(settings, tool(), this::uses, this::isAtLeast).applyTo(suite);
        chooseModulePath(suite);
        if ("platform".equals(suite.framework)) {
            addPlatform(suite.classPath, downloads);
        }
        return suite;
    }

    private String tool() {
        return failsafe ? "failsafe" : "surefire";
    }

    private String testClasses() throws MojoExecutionException {
        return settings.path("testClassesDirectory", project.getBuild().getTestOutputDirectory());
    }

    private String classes() throws MojoExecutionException {
        return settings.path("classesDirectory", project.getBuild().getOutputDirectory());
    }

    /** The provider that the POM names, else the one that Surefire would choose; null leaves it to the driver. */
    private String framework() {
        for (Dependency dependency : plugin.getDependencies()) {
            String name = dependency.getArtifactId();
            if (name.equals("surefire-junit-platform") || name.equals("junit-platform-surefire-provider")) {
                return "platform";
            } else if (name.matches("surefire-junit(3|4|47)")) {
                return "junit4";
            } else if (name.equals("surefire-testng")) {
                return "testng";
            }
        }
        boolean platform = uses("org.junit.platform:junit-platform-commons")
                || plugin.getDependencies().stream()
                        .anyMatch(dependency -> dependency.getArtifactId().endsWith("-engine"));
        if (platform && isAtLeast("2.22.0") && !uses("org.junit.platform:junit-platform-runner")) {
            return "platform";
        } else if (uses("org.testng:testng")) {
            // This provider runs JUnit's classes too, as the driver does when left to choose.
            return uses("junit:junit") && !platform ? null : "testng";
        } else if (uses("junit:junit") || uses("junit:junit-dep")) {
            return "junit4";
        }
        return platform ? "platform" : null;
    }

    private void chooseModulePath(Suite suite) throws MojoExecutionException {
        if (!isAtLeast("2.21.0")
                || !SurefireJvm.forks(settings)
                || "false".equals(settings.text("useModulePath", tool() + ".useModulePath"))) {
            return;
        }
        if (isAtLeast("3.0.0-M5") && SurefireModules.isModule(testClasses())) {
            SurefireModules.useTestModule(suite);
        } else if (SurefireModules.isModule(classes())) {
            SurefireModules.patchMainModule(
                    suite, classes(), testClasses(), isAtLeast("3.0.0-M6") ? "opens" : "exports");
        }
    }

    /** Surefire brings the launcher, and any engines that are dependencies of the plugin. */
    private void addPlatform(List<String> classPath, Downloads downloads) throws MojoExecutionException {
        List<Dependency> engines = plugin.getDependencies().stream()
                .filter(dependency -> !dependency.getArtifactId().contains("surefire"))
                .collect(Collectors.toCollection(ArrayList::new));
        downloads
                .withDependencies(engines, project.getRemotePluginRepositories())
                .forEach(jar -> classPath.add(jar.getPath()));
        List<Coordinates> missing = isAtLeast("3.6.0-M1")
                ? JUnitArtifacts.missingWithVintageFrom(classPath)
                : JUnitArtifacts.missingFrom(classPath);
        for (Coordinates jar : missing) {
            classPath.add(downloads.jar(jar, project).getPath());
        }
    }

    private boolean uses(String dependency) {
        return project.getArtifactMap().containsKey(dependency);
    }

    /** A plugin without a version gets the newest. */
    private boolean isAtLeast(String version) {
        return plugin.getVersion() == null
                || new ComparableVersion(plugin.getVersion()).compareTo(new ComparableVersion(version)) >= 0;
    }
}
