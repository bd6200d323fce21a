package io.github.deeprl4fl.bench.subject;

import io.github.deeprl4fl.bench.subject.MainCode.Unit;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.tools.ToolProvider;

/** Writes a Maven project with one fault. Its tests expect what the code gave before the fault was put in. */
public final class Generator {
    private static final int FAILING_TESTS = 3;

    private static final String TEST_CLASS = """
            package %s;

            import static org.junit.jupiter.api.Assertions.assertEquals;

            import org.junit.jupiter.api.*;
            import shop.Samples;

            public class %sTest {
                private final %<s subject = new %<s();
            %s}
            """;
    private static final String TEST = """

                @Test
                public void %s_%d() {
                    assertEquals(%s, subject.%1$s(Samples.items(%4$d), %5$d)%6$s);
                }
            """;
    private static final String SLEEP = """

                @BeforeEach
                void waitForTheWarehouse() throws InterruptedException {
                    Thread.sleep(%d);
                }
            """;

    private final Shape shape;
    private final Path root;
    private final Random random;

    public Generator(Shape shape, long seed, Path root) {
        this.shape = shape;
        this.root = root;
        random = new Random(seed);
    }

    /** Returns the name of the test class that fails. */
    public String write() throws IOException {
        return write(shape.lines, shape.tests);
    }

    String write(int lines, int tests) throws IOException {
        List<Unit> units = MainCode.generate(shape, lines, random);
        write("pom.xml", inItsJUnit(MainCode.resource("pom")));
        List<Path> sources = new ArrayList<>();
        sources.add(write("src/main/java/shop/Item.java", MainCode.resource("Item")));
        sources.add(write("src/test/java/shop/Samples.java", MainCode.resource("Samples")));
        for (Unit unit : units) {
            sources.add(write("src/main/java/" + unit.path(""), unit.text()));
        }
        Path sound = root.resolve("target/sound-classes");
        compile(sources, sound);
        try (URLClassLoader loader = new URLClassLoader(new URL[] {sound.toUri().toURL()}, null)) {
            for (int index = 0; index < units.size(); index++) {
                int count = (tests + index) / units.size();
                write("src/test/java/" + units.get(index).path("Test"), testClass(units.get(index), count, loader));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The generated code failed before it had a fault.", e);
        }
        // No other class calls the last of a package, so only its own tests fail.
        Unit faulty = units.get(shape.classesInAPackage() - 1);
        write("src/main/java/" + faulty.path(""), faulty.textWithFault());
        return faulty.name() + "Test";
    }

    private String testClass(Unit unit, int count, ClassLoader sound) throws ReflectiveOperationException {
        Object subject = sound.loadClass(unit.name()).getConstructor().newInstance();
        StringBuilder tests = new StringBuilder(shape.sleepMillis() > 0 ? SLEEP.formatted(shape.sleepMillis()) : "");
        for (int index = 0; index < count; index++) {
            boolean aboveTheLimit = index < FAILING_TESTS;
            String method = aboveTheLimit || index % 2 == 0
                    ? MainCode.AUDIT
                    : unit.methods().get(index / 2 % unit.methods().size());
            int limit = aboveTheLimit ? MainCode.HIGHEST_LIMIT + 1 + index : 5 + random.nextInt(80);
            int seed = random.nextInt(1_000_000);
            Object items = sound.loadClass("shop.Samples")
                    .getMethod("items", int.class)
                    .invoke(null, seed);
            Object value =
                    subject.getClass().getMethod(method, List.class, int.class).invoke(subject, items, limit);
            String expected = value instanceof Long ? value + "L" : "\"" + value + "\"";
            String asText = value instanceof Long || value instanceof String ? "" : ".toString()";
            tests.append(TEST.formatted(method, index, expected, seed, limit, asText));
        }
        return inItsJUnit(TEST_CLASS.formatted(unit.packageName(), unit.simpleName(), tests));
    }

    private String inItsJUnit(String text) {
        return shape != Shape.JUNIT4
                ? text
                : text.replace("jupiter.api.Assertions", "Assert")
                        .replace("jupiter.api.", "")
                        .replaceAll(">(org\\.junit\\.|junit-)jupiter<", ">junit<")
                        .replaceFirst(">5\\.[\\d.]+<", ">4.13.2<");
    }

    private static void compile(List<Path> sources, Path classes) throws IOException {
        Files.createDirectories(classes);
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
        sources.forEach(source -> arguments.add(source.toString()));
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("The generated code does not compile.");
        }
    }

    private Path write(String path, String text) throws IOException {
        Path file = root.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
