package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Mockito rewrites the very classes that carry our probes and mutants, and does so again after its caches are cleared. */
class MockitoTest {
    private static final String FAULT = "return net - 1;";

    enum MockitosAgent {
        ATTACHES_ITSELF,
        BEFORE_OURS,
        AFTER_OURS
    }

    @TempDir
    Path root;

    @ParameterizedTest
    @EnumSource(MockitosAgent.class)
    void inline_and_static_mocks_keep_their_effect_and_so_do_probes_and_mutants(MockitosAgent order) throws Exception {
        Fixture fixture = Fixture.junit4(root).compiledFor(11).main("""
                public final class Tax {
                    static int rate() {
                        return 7;
                    }
                    int gross(int net) {
                        return net - 1;
                    }
                }
                """).test("""
                import static org.mockito.Mockito.*;
                @FixMethodOrder(MethodSorters.NAME_ASCENDING)
                public class TaxTest {
                    @Test public void withSpy() {
                        clearAllCaches();
                        assertEquals(6, spy(new Tax()).gross(5));
                    }
                    @Test public void mocked() { assertEquals(0, mock(Tax.class).gross(5)); }
                    @Test public void staticallyMocked() {
                        try (org.mockito.MockedStatic<Tax> tax = mockStatic(Tax.class)) {
                            assertEquals(4, Tax.rate() + new Tax().gross(5));
                        }
                    }
                }
                """);
        fixture.suite.classPath.addAll(Fixture.jars("(mockito|byte-buddy|objenesis).*"));
        String agent = "-javaagent:" + Fixture.jars("mockito-core.*").get(0);
        if (order == MockitosAgent.BEFORE_OURS) {
            fixture.suite.environment.put("JAVA_TOOL_OPTIONS", agent);
        } else if (order == MockitosAgent.AFTER_OURS) {
            fixture.suite.jvmArgs.add(agent);
        }

        Captured captured = fixture.results("TaxTest", "withSpy=failed", "mocked", "staticallyMocked")
                .captureWithMutants();

        assertThat(captured.outcomes().values()).containsExactly("passed", "passed", "failed");
        assertThat(captured.linesOf("TaxTest.mocked()")).isEmpty();
        assertThat(captured.linesOf("TaxTest.staticallyMocked()"))
                .contains(FAULT)
                .doesNotContain("return 7;");
        Map<String, String> fixed = captured.outcomes(captured.mutant(FAULT, "MATH"));
        assertThat(fixed).containsEntry("TaxTest.withSpy()", "passed");
        assertThat(fixed).containsEntry("TaxTest.staticallyMocked()", "failed");
    }
}
