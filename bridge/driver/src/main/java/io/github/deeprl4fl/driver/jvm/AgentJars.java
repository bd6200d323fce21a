package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.Agent;
import io.github.deeprl4fl.agent.flow.Flow;
import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.agent.probe.QuarkusState;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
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
import java.util.zip.Deflater;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The agent, packed anew once for all test JVMs.
 *
 * @param boot its start, its probes and its fence, for the boot class path, where the rest would not see JUnit
 */
record AgentJars(byte[] manifestOnly, byte[] boot, byte[] rest) {
    private static final String AGENT = Agent.class.getPackageName().replace('.', '/');
    private static final Pattern ON_BOOT_CLASS_PATH = Pattern.compile(AGENT + "/(probe/|flow/|fence/|Agent[.$]).*");

    private static AgentJars packed;

    static synchronized AgentJars get() throws IOException {
        if (packed == null) {
            packed = pack(Workspace.agentOrigin());
        }
        return packed;
    }

    private static AgentJars pack(Path origin) throws IOException {
        ByteArrayOutputStream bootBytes = new ByteArrayOutputStream();
        ByteArrayOutputStream restBytes = new ByteArrayOutputStream();
        try (FileSystem jar = Files.isDirectory(origin) ? null : FileSystems.newFileSystem(origin);
                JarOutputStream boot = new JarOutputStream(bootBytes);
                JarOutputStream rest = new JarOutputStream(restBytes)) {
            boot.setLevel(Deflater.NO_COMPRESSION);
            rest.setLevel(Deflater.NO_COMPRESSION);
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
        return new AgentJars(withManifestOnly(), bootBytes.toByteArray(), restBytes.toByteArray());
    }

    private static byte[] withManifestOnly() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", Agent.class.getName());
        manifest.getMainAttributes().putValue("Can-Redefine-Classes", "true");
        manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new JarOutputStream(bytes, manifest).close();
        return bytes.toByteArray();
    }

    private static void addAlias(JarOutputStream jar, String alias, Class<?> type) throws IOException {
        ClassWriter writer = new ClassWriter(0);
        int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER;
        writer.visit(Opcodes.V1_8, access, alias, null, Type.getInternalName(type), null);
        jar.putNextEntry(new JarEntry(alias + ".class"));
        jar.write(writer.toByteArray());
    }
}
