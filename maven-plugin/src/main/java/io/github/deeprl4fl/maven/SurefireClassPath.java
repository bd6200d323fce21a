package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Suite;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.resolver.filter.ScopeArtifactFilter;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.SelectorUtils;

/** The libraries that one execution of Surefire or Failsafe gives its tests, and those in which it looks for more. */
final class SurefireClassPath {
    private final MavenProject project;
    private final Settings settings;

    SurefireClassPath(MavenProject project, Settings settings) {
        this.project = project;
        this.settings = settings;
    }

    void addLibraries(List<String> classPath, Downloads downloads) throws MojoExecutionException {
        List<String> excluded = settings.list("classpathDependencyExcludes", "maven.test.dependency.excludes");
        String excludedScope = settings.text("classpathDependencyScopeExclude");
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getArtifactHandler().isAddedToClasspath()
                    && artifact.getFile() != null
                    && excluded.stream().noneMatch(pattern -> matches(pattern, artifact))
                    && (excludedScope == null || !new ScopeArtifactFilter(excludedScope).include(artifact))) {
                classPath.add(artifact.getFile().getAbsolutePath());
            }
        }
        for (String element : settings.list("additionalClasspathElements", "maven.test.additionalClasspath")) {
            for (String path : element.split(",")) {
                classPath.add(settings.absolute(path.trim()));
            }
        }
        downloads
                .withDependencies(
                        settings.dependencies("additionalClasspathDependencies"),
                        project.getRemoteProjectRepositories())
                .forEach(jar -> classPath.add(jar.getPath()));
    }

    void addScannedDependencies(Suite suite, Log log) throws MojoExecutionException {
        List<String> scanned = settings.list("dependenciesToScan", "dependenciesToScan");
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getFile() == null || scanned.stream().noneMatch(pattern -> matches(pattern, artifact))) {
                continue;
            }
            if (artifact.getFile().isDirectory()) {
                suite.testClasses.add(artifact.getFile().getAbsolutePath());
            } else {
                log.warn("Leaving out the tests in " + artifact.getFile().getName() + ", since tests in a jar are"
                        + " not replayed. If it is a module of this build, run the rank goal by itself.");
            }
        }
    }

    private static boolean matches(String pattern, Artifact artifact) {
        return SelectorUtils.match(pattern + ":*", artifact.getId() + ":");
    }
}
