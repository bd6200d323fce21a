package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.Agent;
import io.github.deeprl4fl.agent.flow.Flow;
import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.agent.probe.QuarkusState;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** An owner-only temporary folder with what test JVMs start from. */
public final class Workspace {
    private static final String AGENT = Agent.class.getPackageName().replace('.', '/');
    private static final Pattern ON_BOOT_CLASS_PATH = Pattern.compile(AGENT + "/(probe/|flow/|fence/|Agent[.$]).*");

    private final LockedFolder locked = LockedFolder.create("tests");
    private final Path folder = locked.path();
    private int folders;

    /** Packs the agent anew: its start, its probes and its fence go on the boot class path, where the rest would not see JUnit. */
    Workspace() throws IOException {
        Path origin = agentOrigin();
        try (FileSystem jar = Files.isDirectory(origin) ? null : FileSystems.newFileSystem(origin);
                JarOutputStream boot = new JarOutputStream(Files.newOutputStream(probesJar()));
                JarOutputStream rest = new JarOutputStream(Files.newOutputStream(folder.resolve(Agent.JAR)))) {
            Path root = jar == null ? origin : jar.getPath("/");
            try (Stream<Path> files = Files.walk(root.resolve(AGENT))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String name = root.relativize(file).toString().replace('\\', '/');
                    JarOutputStream target = ON_BOOT_CLASS_PATH.matcher(name).matches() ? boot : rest;
                    target.putNextEntry(new JarEntry(name));
                    Files.copy(file, target);
                }
            }
            addAlias(boot, Probes.ALIAS, Probes.class);
            addAlias(boot, Flow.ALIAS, Flow.class);
            addAlias(boot, QuarkusState.ALIAS, QuarkusState.class);
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", Agent.class.getName());
        manifest.getMainAttributes().putValue("Can-Redefine-Classes", "true");
        manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
        new JarOutputStream(Files.newOutputStream(agentJar()), manifest).close();
    }

    private static void addAlias(JarOutputStream jar, String alias, Class<?> type) throws IOException {
        ClassWriter writer = new ClassWriter(0);
        int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER;
        writer.visit(Opcodes.V1_8, access, alias, null, Type.getInternalName(type), null);
        jar.putNextEntry(new JarEntry(alias + ".class"));
        jar.write(writer.toByteArray());
    }

    /** The jar or the folder with the agent's classes. */
    public static Path agentOrigin() throws IOException {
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
