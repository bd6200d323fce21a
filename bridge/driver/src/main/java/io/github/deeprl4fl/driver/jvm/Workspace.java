package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.Agent;
import io.github.deeprl4fl.agent.fence.Fence;
import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.launch.LockedFolder;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** An owner-only temporary folder with what test JVMs start from. */
final class Workspace {
    private final LockedFolder locked = LockedFolder.create("tests");
    private final Path folder = locked.path();
    private int folders;

    /** Packs the agent anew: its probes and its fence go on the boot class path, where the rest would not see JUnit. */
    Workspace() throws IOException {
        Path origin = agentOrigin();
        try (FileSystem jar = Files.isDirectory(origin) ? null : FileSystems.newFileSystem(origin)) {
            Path root = jar == null ? origin : jar.getPath("/");
            Manifest manifest = new Manifest();
            manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
            pack(root, probesJar(), manifest, Probes.class, Fence.class);
            manifest.getMainAttributes().putValue("Premain-Class", Agent.class.getName());
            manifest.getMainAttributes().putValue("Can-Redefine-Classes", "true");
            manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
            pack(root, agentJar(), manifest, Agent.class);
        }
    }

    static Path agentOrigin() throws IOException {
        try {
            return Path.of(Agent.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    /** Packs the package of each member, with those below it. */
    private static void pack(Path root, Path target, Manifest manifest, Class<?>... members) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(target), manifest)) {
            for (Class<?> member : members) {
                try (Stream<Path> files =
                        Files.walk(root.resolve(member.getPackageName().replace('.', '/')))) {
                    for (Path file : files.filter(Files::isRegularFile).toList()) {
                        jar.putNextEntry(
                                new JarEntry(root.relativize(file).toString().replace('\\', '/')));
                        Files.copy(file, jar);
                    }
                }
            }
        }
    }

    Path agentJar() {
        return folder.resolve("agent.jar");
    }

    Path probesJar() {
        return folder.resolve("probes.jar");
    }

    /** A crash log would otherwise land among the user's files. */
    Path crashLog() {
        return folder.resolve("crash-%p.log");
    }

    /** By its real path, which is what a test that resolves links will use. The name is short, as a Unix socket's must be. */
    Path newFolder() throws IOException {
        return Files.createDirectory(folder.resolve(String.valueOf(++folders))).toRealPath();
    }

    Path newFile(String ending) throws IOException {
        return Files.createTempFile(folder, "jvm", ending);
    }

    void delete() {
        locked.close();
    }
}
