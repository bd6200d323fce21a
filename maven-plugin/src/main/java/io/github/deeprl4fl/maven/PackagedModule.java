package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.IOUtil;

/** A module's jars, which our goal does not build: where they are, and whether they still match the sources. */
final class PackagedModule {
    private static final String REWRITING_PLUGIN = "maven-shade-plugin|.*(jarjar|proguard).*";

    private final MavenProject project;
    private final List<String> sources;
    private final Map<String, PackagedModule> all;
    private final File buildFolder;
    private final Map<File, String> currentForms = new HashMap<>();

    PackagedModule(MavenProject project, List<String> sources, Map<String, PackagedModule> all) {
        this.sources = sources;
        this.project = project;
        this.all = all;
        buildFolder = new File(project.getBuild().getDirectory());
    }

    static String keyOf(Artifact artifact) {
        return artifact.getGroupId() + ":" + artifact.getArtifactId();
    }

    String classes() {
        return project.getBuild().getOutputDirectory();
    }

    File usualJar(Artifact artifact) {
        String classifier = artifact.hasClassifier() ? "-" + artifact.getClassifier() : "";
        return new File(buildFolder, project.getBuild().getFinalName() + classifier + ".jar");
    }

    /** The results may come from a checkout in another place, and a plugin may have chosen another name. */
    Optional<File> jarAmong(List<File> classPath, Artifact artifact) {
        File usual = usualJar(artifact);
        if (classPath.contains(new File(classes()))) {
            return Optional.empty();
        }
        if (classPath.stream().anyMatch(entry -> entry.getName().equals(usual.getName()))) {
            return Optional.of(usual);
        }
        return classPath.stream()
                .filter(entry -> entry.toPath().startsWith(buildFolder.toPath())
                        && entry.getName().matches(".*(?<!-tests)\\.jar"))
                .findFirst();
    }

    /** Whether the jar may hold other classes than the folder does. */
    boolean isRewritten(Artifact artifact) {
        return artifact.hasClassifier()
                || project.getBuildPlugins().stream()
                        .anyMatch(plugin -> plugin.getArtifactId().matches(REWRITING_PLUGIN)
                                && !plugin.getExecutions().isEmpty());
    }

    /** What goes on the class path in the jar's place. Only the build itself can make a rewritten one anew. */
    String currentFormOf(File jar, Artifact artifact, Suite suite) throws MojoExecutionException {
        if (isRewritten(artifact)) {
            // The driver compares the classes.
            if (!jar.isFile() || settingsAndResources().stream().anyMatch(input -> isNewer(input, jar))) {
                suite.obstacle = "The tests of " + suite.name + " were not run. They use " + jar + ", which is "
                        + (jar.isFile() ? "from before the last change to a POM or a resource" : "gone")
                        + ", and DeepRL4FL cannot package it anew. Run the build again first.";
            }
            return jar.getPath();
        }
        if (!currentForms.containsKey(jar)) {
            currentForms.put(jar, !jar.isFile() ? classes() : isEditedSince(jar) ? repack(jar) : jar.getPath());
        }
        return currentForms.get(jar);
    }

    boolean isEditedSince(File jar) {
        List<File> inputs = settingsAndResources();
        inputs.add(new File(project.getBasedir(), "src/main"));
        sources.stream().map(File::new).filter(this::isWritten).forEach(inputs::add);
        return inputs.stream().anyMatch(input -> isNewer(input, jar));
    }

    /** With those of the modules that it uses, which shading may pack too. */
    private List<File> settingsAndResources() {
        List<File> inputs = ownSettingsAndResources();
        for (Artifact artifact : project.getArtifacts()) {
            PackagedModule used = all.get(keyOf(artifact));
            if (used != null && !Artifact.SCOPE_TEST.equals(artifact.getScope())) {
                inputs.addAll(used.ownSettingsAndResources());
            }
        }
        return inputs;
    }

    private List<File> ownSettingsAndResources() {
        List<File> inputs = new ArrayList<>();
        for (MavenProject pom = project; pom != null && pom.getBasedir() != null; pom = pom.getParent()) {
            inputs.add(new File(pom.getBasedir(), "pom.xml"));
        }
        project.getResources().stream()
                .map(Resource::getDirectory)
                .map(File::new)
                .filter(this::isWritten)
                .forEach(inputs::add);
        return inputs;
    }

    /** Every build changes its own folder, and so any folder around that. */
    private boolean isWritten(File folder) {
        Path path = folder.toPath().normalize();
        return !path.startsWith(buildFolder.toPath()) && !buildFolder.toPath().startsWith(path);
    }

    /** Folders count too: deleting a file changes only its folder's time. */
    private static boolean isNewer(File input, File jar) {
        long packed = jar.lastModified();
        try (Stream<Path> files = Files.walk(input.toPath())) {
            return files.anyMatch(file -> file.toFile().lastModified() > packed);
        } catch (IOException absent) {
            return false;
        }
    }

    /** Today's classes with the manifest and the POM of the build's jar, which stays as it is. */
    private String repack(File jar) throws MojoExecutionException {
        Path copy = buildFolder.toPath().resolve("deeprl4fl-jars").resolve(jar.getName());
        Path folder = Paths.get(classes());
        try {
            Files.createDirectories(copy.getParent());
            try (ZipFile old = new ZipFile(jar);
                    Stream<Path> files =
                            Files.isDirectory(folder) ? Files.walk(folder).skip(1) : Stream.empty();
                    ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
                Set<String> names = new HashSet<>();
                for (ZipEntry entry : Collections.list(old.entries())) {
                    if (entry.getName().matches("META-INF/(MANIFEST\\.MF|maven/.*)?") && names.add(entry.getName())) {
                        out.putNextEntry(new ZipEntry(entry.getName()));
                        try (InputStream in = old.getInputStream(entry)) {
                            IOUtil.copy(in, out);
                        }
                    }
                }
                for (Path file : files.sorted().collect(Collectors.toList())) {
                    boolean isFolder = Files.isDirectory(file);
                    String name =
                            folder.relativize(file).toString().replace(File.separatorChar, '/') + (isFolder ? "/" : "");
                    if (names.add(name)) {
                        out.putNextEntry(new ZipEntry(name));
                        if (!isFolder) {
                            Files.copy(file, out);
                        }
                    }
                }
            }
            return copy.toString();
        } catch (IOException e) {
            throw new MojoExecutionException(
                    "DeepRL4FL could not make a current copy of " + jar + ". Run the build again first.", e);
        }
    }
}
