package io.github.deeprl4fl.driver.probes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.ClassFolders;
import io.github.deeprl4fl.driver.classes.ClassPath;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javassist.ClassPool;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Libraries have shapes of bytecode that no fixture thinks of. The JVM's verifier is the judge. */
class RealClassesTest {
    @TempDir
    Path classes;

    @ParameterizedTest
    @ValueSource(classes = {javassist.CtClass.class, com.google.gson.Gson.class, org.apache.commons.io.IOUtils.class})
    void every_class_of_a_library_verifies_once_instrumented(Class<?> member) throws Exception {
        unpack(Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI()));
        Request request = new Request();
        request.root = classes.toString();
        request.modules.add(new Module());
        request.modules.get(0).classes.add(classes.toString());
        Project project = new Project(request);

        try (ClassPath classPath = new ClassPath(List.of(classes.toString()))) {
            Instrumenter instrumenter = new Instrumenter(project, classPath);
            ClassLoader loader = new ClassLoader(getClass().getClassLoader()) {
                @Override
                protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                    if (!project.classNames().contains(name) || findLoadedClass(name) != null) {
                        return super.loadClass(name, resolve);
                    }
                    byte[] original = classPath.find(name).orElseThrow();
                    byte[] instrumented = instrumenter.instrument(name, original);
                    byte[] bytes = instrumented == null ? original : instrumented;
                    return defineClass(name, bytes, 0, bytes.length);
                }
            };
            for (String name : project.classNames()) {
                // Listing its methods links a class, and linking verifies it.
                loader.loadClass(name).getDeclaredMethods();
            }

            assertThat(instrumenter.failures()).isEmpty();
            assertThat(project.classNames())
                    .filteredOn(name -> instrumenter.loaded(name).orElseThrow().instrumented() != null)
                    .hasSizeGreaterThan(100);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {com.google.gson.Gson.class, org.apache.commons.io.IOUtils.class})
    void the_probes_of_mutants_go_where_gzoltar_puts_its_own(Class<?> member) throws Exception {
        unpack(Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI()));
        ClassPool types = new ClassPool(true);
        int compared = 0;

        for (Path file : ClassFolders.list(classes).values()) {
            GZoltarProbes theirs = GZoltarProbes.insert(Files.readAllBytes(file), types, (name, type) -> true);
            List<MethodNode> probed = methods(theirs.classFile());
            List<MethodNode> plain = methods(Files.readAllBytes(file));
            for (int at = 0; at < plain.size(); at++) {
                List<String> expected = probePlaces(probed.get(at), theirs);
                if (!expected.isEmpty()) {
                    MethodNode method = plain.get(at);
                    assertThat(probePlaces(method, MutantProbes.insert(method)))
                            .as("%s in %s", method.name, file)
                            .isEqualTo(expected);
                    compared++;
                }
            }
        }

        assertThat(compared).isGreaterThan(500);
    }

    private static List<MethodNode> methods(byte[] classFile) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.EXPAND_FRAMES);
        return type.methods;
    }

    /**
     * Each probe's line, and how many of the method's own instructions come before it. The padding of a switch makes
     * GZoltar miscount where blocks start, so there only the probes that start a line count.
     */
    private static List<String> probePlaces(MethodNode method, GZoltarProbes probes) {
        List<String> places = new ArrayList<>();
        boolean hasSwitch = Arrays.stream(method.instructions.toArray())
                .anyMatch(code -> code.getOpcode() == Opcodes.TABLESWITCH || code.getOpcode() == Opcodes.LOOKUPSWITCH);
        int own = 0;
        int line = 0;
        for (AbstractInsnNode instruction : method.instructions) {
            if (GZoltarProbes.startsProbe(instruction)) {
                if (!hasSwitch || line != probes.lineOf(instruction)) {
                    places.add("line " + probes.lineOf(instruction) + " after " + own);
                }
                line = probes.lineOf(instruction);
                own -= GZoltarProbes.INSTRUCTIONS;
            }
            own += instruction.getOpcode() > Opcodes.NOP ? 1 : 0;
        }
        // GZoltar probes twice where the method starts with a jump's target.
        return places.stream().distinct().toList();
    }

    private void unpack(Path jar) throws Exception {
        try (FileSystem archive = FileSystems.newFileSystem(jar);
                Stream<Path> entries = Files.walk(archive.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path target = classes.resolve(entry.toString().substring(1));
                Files.createDirectories(target.getParent());
                Files.copy(entry, target);
            }
        }
    }
}
