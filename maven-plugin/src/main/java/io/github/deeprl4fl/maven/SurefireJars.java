package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/**
 * Gives a suite the jars of the build's modules where the build did. With {@code mvn verify} tests get those, and with
 * {@code mvn test}, as with our goal, the folders of classes. A jar may be shaded, and only it has a manifest.
 */
final class SurefireJars {
    private final Map<String, PackagedModule> modules = new HashMap<>();
    private final Log log;

    SurefireJars(Log log) {
        this.log = log;
    }

    /** Before the suites that use it. */
    void add(MavenProject project, List<String> sources) {
        modules.put(PackagedModule.keyOf(project.getArtifact()), new PackagedModule(project, sources, modules));
    }

    /** @param isAfterPackage whether its phase says that the jars were there when it ran */
    void applyTo(Suite suite, MavenProject project, Settings settings, boolean isAfterPackage)
            throws MojoExecutionException {
        Optional<List<File>> recorded = SurefireRecord.classPathOf(suite);
        List<Artifact> artifacts = new ArrayList<>(project.getArtifacts());
        // Failsafe tests the module's own jar too.
        if (suite.integration && settings.text("classesDirectory") == null) {
            artifacts.add(project.getArtifact());
        }
        Map<String, Set<String>> jarsOfFolder = new HashMap<>();
        for (Artifact artifact : artifacts) {
            PackagedModule module = modules.get(PackagedModule.keyOf(artifact));
            boolean isOwn = artifact == project.getArtifact();
            if (module == null
                    || !suite.classPath.contains(module.classes())
                    || !isOwn && !new File(module.classes()).equals(artifact.getFile())) {
                continue;
            }
            Optional<File> jar = recorded.isPresent()
                    ? module.jarAmong(recorded.get(), artifact)
                    : likelyJar(module, artifact, isAfterPackage, suite);
            if (jar.isPresent()) {
                jarsOfFolder
                        .computeIfAbsent(module.classes(), any -> new LinkedHashSet<>())
                        .add(module.currentFormOf(jar.get(), artifact, suite));
            }
        }
        // In "mvn package deeprl4fl:rank", Maven itself has put them there.
        suite.needsJars = !jarsOfFolder.isEmpty()
                || project.getArtifacts().stream()
                        .anyMatch(used -> modules.containsKey(PackagedModule.keyOf(used))
                                && used.getFile() != null
                                && used.getFile().getName().endsWith(".jar"));
        replace(suite.classPath, jarsOfFolder);
        replace(suite.modulePath, jarsOfFolder);
    }

    /** For tests whose results do not say what they ran with. */
    private Optional<File> likelyJar(PackagedModule module, Artifact artifact, boolean isAfterPackage, Suite suite) {
        File jar = module.usualJar(artifact);
        boolean isRewritten = module.isRewritten(artifact);
        if (jar.isFile() && (isAfterPackage || isRewritten && !module.isEditedSince(jar))) {
            return Optional.of(jar);
        }
        if (isRewritten) {
            log.warn("There is no current " + jar.getName() + ", so " + suite.name + " runs with the plain classes of "
                    + artifact.getArtifactId()
                    + ", as in 'mvn test'. If its tests need the jar, run 'mvn verify' first.");
        }
        return Optional.empty();
    }

    private static void replace(List<String> path, Map<String, Set<String>> replacements) {
        Set<String> entries = new LinkedHashSet<>();
        path.forEach(entry -> entries.addAll(replacements.getOrDefault(entry, Collections.singleton(entry))));
        path.clear();
        path.addAll(entries);
    }
}
