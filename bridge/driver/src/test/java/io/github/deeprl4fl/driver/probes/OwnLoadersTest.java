package io.github.deeprl4fl.driver.probes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.driver.testing.Postage;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Frameworks that load the tests themselves, and with them new copies of the project's classes. */
class OwnLoadersTest {
    /** It passes on only the JDK and JUnit, and keeps the names of its classes from the JVM. */
    private static final String LOADER = """
            public class Isolating extends ClassLoader {
                protected byte[] rewritten(String name, byte[] bytes) throws Exception { return bytes; }
                @Override protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                    if (name.matches("(java|jdk|sun|org)[.].*")) return super.loadClass(name, resolve);
                    if (findLoadedClass(name) != null) return findLoadedClass(name);
                    try (java.io.InputStream in = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
                        byte[] bytes = rewritten(name, in.readAllBytes());
                        return defineClass(null, bytes, 0, bytes.length);
                    } catch (Exception e) {
                        throw new ClassNotFoundException(name, e);
                    }
                }
            }
            """;

    @TempDir
    Path root;

    @Test
    void a_class_and_its_rewritten_copies_have_the_same_lines_and_mutants() throws Exception {
        Fixture fixture = Fixture.junit4(root)
                .compiledFor(11)
                .main(Postage.SOURCE)
                .test(LOADER)
                .test("""
                import javassist.*;
                import javassist.expr.*;
                public class Mocking extends BlockJUnit4ClassRunner {
                    public Mocking(Class<?> test) throws Exception {
                        super(new Isolating() {
                            @Override protected byte[] rewritten(String name, byte[] bytes) throws Exception {
                                if (!name.equals("demo.Postage")) return bytes;
                                CtClass type = new ClassPool(true).get(name);
                                type.addField(CtField.make("public static int mockedRate;", type));
                                type.getDeclaredMethod("rate").insertBefore("if (mockedRate > 0) return mockedRate;");
                                type.getDeclaredMethod("cost").instrument(new ExprEditor() {
                                    @Override public void edit(MethodCall call) throws CannotCompileException {
                                        call.replace("$_ = mockedRate > 1000 ? 100 : demo.Postage.class.getMethod(\\"rate\\", null)"
                                                + ".invoke(null, null).hashCode();");
                                    }
                                });
                                return type.toBytecode();
                            }
                        }.loadClass(test.getName()));
                    }
                }
                """)
                .test("""
                @RunWith(Mocking.class)
                public class MockedTest {
                    @Before public void mock() throws Exception { Postage.class.getField("mockedRate").set(null, 400); }
                    @Test public void kilogram() { assertEquals(910, new Postage().cost(1000)); }
                    @Test public void light() { assertEquals(402, new Postage().cost(200)); }
                }
                """)
                .test("""
                public class PlainTest {
                    @Test public void kilogram() { assertEquals(810, new Postage().cost(1000)); }
                }
                """);
        fixture.suite.classPath.addAll(Fixture.jars("javassist.*"));

        Captured captured = fixture.results("MockedTest", "kilogram=failed", "light")
                .results("PlainTest", "kilogram=failed")
                .withExperiments()
                .captureWithMutants();

        String sum = "int cents = rate() + grams / 100;";
        assertThat(captured.linesOf("MockedTest.kilogram()"))
                .containsExactly("public class Postage {", sum, Postage.FAULT, "return cents;");
        assertThat(captured.linesOf("PlainTest.kilogram()"))
                .containsExactly("public class Postage {", "return 300;", sum, Postage.FAULT, "return cents;");
        Postage.assertMutantsWork(captured, 3);
        assertThat(captured.outcomes(captured.mutant(sum, "INLINE_CONSTS")))
                .containsEntry("MockedTest.light()", "failed");
        assertThat(captured.outcomes(captured.mutant(sum, "NON_VOID_METHOD_CALLS")))
                .as("the copy no longer has that call")
                .containsOnlyKeys("PlainTest.kilogram()");
        assertThat(captured.outcomes(captured.mutant(Postage.FAULT, "FLIP_LAST_1")))
                .containsEntry("MockedTest.kilogram()", "passed")
                .containsEntry("PlainTest.kilogram()", "passed");
        // The five experiments that go before that call have no place either.
        assertThat(captured.stage("mutation").detail()).contains("DeepRL4FL could not put 6 mutants into a class");
    }

    @Test
    void the_launchers_interceptor_chooses_the_loader_of_the_tests() throws Exception {
        Fixture fixture = Fixture.jupiter(root)
                .compiledFor(11)
                .main(Postage.SOURCE)
                .test(LOADER)
                .test("""
                public class Interceptor implements org.junit.platform.launcher.LauncherInterceptor {
                    private final ClassLoader loader = new Isolating();
                    public <T> T intercept(Invocation<T> invocation) {
                        ClassLoader before = Thread.currentThread().getContextClassLoader();
                        Thread.currentThread().setContextClassLoader(loader);
                        try {
                            return invocation.proceed();
                        } finally {
                            Thread.currentThread().setContextClassLoader(before);
                        }
                    }
                    public void close() {}
                }
                """)
                .test("""
                class PostageTest {
                    @BeforeAll static void isolated() {
                        assertEquals("demo.Isolating", Postage.class.getClassLoader().getClass().getName());
                    }
                    @Test void kilogram() { assertEquals(810, new Postage().cost(1000)); }
                    @Test void light() { assertEquals(302, new Postage().cost(200)); }
                }
                """);
        Path services = Files.createDirectories(root.resolve("classes/test/META-INF/services"));
        Files.writeString(services.resolve("org.junit.platform.launcher.LauncherInterceptor"), "demo.Interceptor");
        fixture.suite.jvmArgs.add("-Djunit.platform.launcher.interceptors.enabled=true");

        Captured captured =
                fixture.results("PostageTest", "kilogram()=failed", "light()").captureWithMutants();

        assertThat(captured.outcomes().values()).containsExactly("failed", "passed");
        Postage.assertMutantsWork(captured, 2);
    }
}
