package io.github.deeprl4fl.driver.flow;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.flow.Flow;
import io.github.deeprl4fl.driver.classes.ClassPath;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

class FlowInstrumenterTest {
    private static final int CLASSES_OF_A_JAR = Integer.getInteger("classes", 60);

    /** Compiled for Java 5 to 17. */
    private static final String JARS =
            System.getProperty("jars", "(junit-4|gson|groovy|javassist|com.ibm.wala.util|asm-tree).*");

    @Test
    void the_jvm_accepts_the_classes_of_real_libraries_with_their_hooks() throws Exception {
        List<String> jars = Fixture.jars(JARS);
        assertThat(jars).hasSizeGreaterThan(3);
        for (String jar : jars) {
            try (JarFile file = new JarFile(jar);
                    ClassPath classes = new ClassPath(List.of(jar))) {
                List<String> names = file.stream()
                        .map(JarEntry::getName)
                        .filter(name -> name.endsWith(".class") && !name.contains("-"))
                        .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                        .collect(Collectors.toList());
                Collections.shuffle(names, new Random(1));
                List<String> sample = names.stream().limit(CLASSES_OF_A_JAR).toList();
                Set<String> own = Set.copyOf(names);
                FlowInstrumenter instrumenter = new FlowInstrumenter(
                        new CodeIndex(),
                        new BitSet(),
                        any -> false,
                        own::contains,
                        classes,
                        allMethodsOf(sample, classes));
                ClassLoader loader = new ClassLoader(getClass().getClassLoader()) {
                    @Override
                    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                        Class<?> loaded = findLoadedClass(name);
                        if (loaded != null || !own.contains(name)) {
                            return loaded != null ? loaded : super.loadClass(name, resolve);
                        }
                        byte[] bytes =
                                instrumenter.instrument(name, classes.find(name).orElseThrow());
                        assertThat(withoutHooks(bytes, 4000)).as(name).isEmpty();
                        return defineClass(name, bytes, 0, bytes.length);
                    }
                };
                assertThat(sample.stream().filter(name -> isVerified(name, loader)))
                        .as(jar)
                        .hasSizeGreaterThan(sample.size() / 2);
            }
        }
    }

    @Test
    void a_method_that_would_outgrow_the_limit_is_left_as_it_is(@TempDir Path root) throws Exception {
        Fixture.junit4(root)
                .main(
                        "public class Table { static int x; static void fill() { %s if (x > 0) { x = 0; } } int other() { return x; } }"
                                .formatted("x += 2;".repeat(5000)))
                .test("class TableTest {}")
                .compile();
        try (ClassPath classes =
                new ClassPath(List.of(root.resolve("classes/main").toString()))) {
            byte[] hooked = new FlowInstrumenter(
                            new CodeIndex(), new BitSet(), any -> false, "demo.Table"::equals, classes, List.of())
                    .instrument("demo.Table", classes.find("demo.Table").orElseThrow());

            assertThat(withoutHooks(hooked, Integer.MAX_VALUE)).containsExactly("fill");
        }
    }

    private static List<CodeIndex.Method> allMethodsOf(List<String> names, ClassPath classes) {
        List<CodeIndex.Method> all = new ArrayList<>();
        for (String name : names) {
            ClassNode type = new ClassNode();
            new ClassReader(classes.find(name).orElseThrow()).accept(type, ClassReader.SKIP_CODE);
            type.methods.forEach(method -> all.add(new CodeIndex.Method(
                    0,
                    new Source("Unknown.java", null, null),
                    new MethodId(name, method.name, method.desc),
                    new int[0])));
        }
        return all;
    }

    private static List<String> withoutHooks(byte[] classFile, int longest) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, 0);
        return type.methods.stream()
                .filter(method -> method.instructions.size() > 0 && method.instructions.size() < longest)
                .filter(method -> Arrays.stream(method.instructions.toArray())
                        .noneMatch(node -> node.getOpcode() == Opcodes.JSR
                                || node instanceof MethodInsnNode call && call.owner.equals(Flow.ALIAS)))
                .map(method -> method.name)
                .toList();
    }

    /** Asking for the methods links the class, which verifies it, and runs none of its code. */
    private static boolean isVerified(String name, ClassLoader loader) {
        try {
            Class.forName(name, false, loader).getDeclaredMethods();
            return true;
        } catch (ClassNotFoundException | NoClassDefFoundError needsAnOptionalLibrary) {
            return false;
        }
    }
}
