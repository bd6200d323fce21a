package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.driver.testing.Postage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Another agent makes the rate 400, and the tests depend on that. Its change and our probes and mutants must all stay. */
class OtherAgentsTest {
    private static final String AGENT = """
            import java.lang.instrument.*;
            import javassist.*;
            public class Rates implements ClassFileTransformer {
                static Instrumentation jvm;
                static byte[] asLoaded;
                static String way;
                public static void premain(String chosen, Instrumentation instrumentation) {
                    jvm = instrumentation;
                    way = chosen;
                    jvm.addTransformer(new Rates(), way.matches("cached|onLoadLast"));
                }
                @Override public byte[] transform(ClassLoader loader, String name, Class<?> again,
                        java.security.ProtectionDomain domain, byte[] bytes) {
                    if (!"demo/Postage".equals(name) || again != null) return null;
                    asLoaded = bytes;
                    return way.startsWith("onLoad") ? mocked(bytes) : null;
                }
                static byte[] mocked(byte[] bytes) {
                    try {
                        CtClass type = new ClassPool(true).makeClass(new java.io.ByteArrayInputStream(bytes));
                        type.getDeclaredMethod("rate").insertBefore("if (Thread.activeCount() > 0) return 400;");
                        return type.toBytecode();
                    } catch (Exception e) {
                        throw new IllegalStateException(e);
                    }
                }
                static void redefine(boolean mock) throws Exception {
                    Class<?> type = Postage.class;
                    byte[] bytes = way.equals("cached") ? asLoaded : type.getResourceAsStream("Postage.class").readAllBytes();
                    if (!way.startsWith("onLoad")) jvm.redefineClasses(new ClassDefinition(type, mock ? mocked(bytes) : bytes));
                }
            }
            """;

    @TempDir
    Path root;

    @Test
    void an_agent_that_changes_a_class_only_as_it_loads() throws Exception {
        Fixture fixture = fixture();
        fixture.suite.jvmArgs.add(agent("onLoad"));
        check(fixture);
    }

    @Test
    void such_an_agent_that_comes_before_ours() throws Exception {
        Fixture fixture = fixture();
        fixture.suite.environment.put("JAVA_TOOL_OPTIONS", agent("onLoad"));
        check(fixture);
    }

    @Test
    void such_an_agent_that_comes_after_all_of_our_transformers() throws Exception {
        Fixture fixture = fixture();
        fixture.suite.jvmArgs.add(agent("onLoadLast"));
        check(fixture);
    }

    @Test
    void an_agent_that_redefines_a_class_for_each_test_from_the_bytes_that_it_saw_first() throws Exception {
        Fixture fixture = fixture();
        fixture.suite.jvmArgs.add(agent("cached"));
        check(fixture);
    }

    @Test
    void an_agent_that_redefines_a_class_from_its_file() throws Exception {
        Fixture fixture = fixture();
        fixture.suite.jvmArgs.add(agent("file"));
        check(fixture);
    }

    private Fixture fixture() throws IOException {
        Fixture fixture = Fixture.junit4(root)
                .compiledFor(11)
                .main(Postage.SOURCE)
                .test(AGENT)
                .test("""
                public class PostageTest {
                    @Before public void mock() throws Exception { Rates.redefine(true); }
                    @After public void restore() throws Exception { Rates.redefine(false); }
                    @Test public void kilogram() { assertEquals(910, new Postage().cost(1000)); }
                    @Test public void light() { assertEquals(402, new Postage().cost(200)); }
                }
                """);
        fixture.suite.classPath.addAll(Fixture.jars("javassist.*"));
        return fixture;
    }

    private String agent(String way) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", "demo.Rates");
        manifest.getMainAttributes().putValue("Can-Redefine-Classes", "true");
        manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
        Path jar = root.resolve("rates.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return "-javaagent:" + jar + "=" + way;
    }

    private static void check(Fixture fixture) throws Exception {
        Captured captured =
                fixture.results("PostageTest", "kilogram=failed", "light").captureWithMutants();

        assertThat(captured.linesOf("PostageTest.kilogram()"))
                .contains(Postage.FAULT)
                .doesNotContain("return 300;");
        Postage.assertMutantsWork(captured, 2);
    }
}
