package io.github.deeprl4fl.driver.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaskingTest {
    @Test
    void a_capture_loses_its_secrets_and_keeps_its_names(@TempDir Path root) throws Exception {
        Fixture fixture = Fixture.junit4(root).main("""
                public class Shop {
                    static String postgres(String token) { return "postgres"; }
                    static void open(String token) {
                        throw new IllegalStateException("demo shop main: " + postgres(token) + " in /var/postgres " + token);
                    }
                }
                """).test("""
                @RunWith(Parameterized.class)
                public class ShopTest {
                    @Parameterized.Parameters(name = "{0}")
                    public static Object[] rows() { return new Object[] {"postgres", System.getenv("SHOP_KEY")}; }
                    @Parameterized.Parameter public String token;
                    @Test public void main() { Shop.open(token); }
                }
                """);
        fixture.suite.jvmArgs.add("-Dsonar.projectKey=shop");
        fixture.suite.environment.putAll(Map.of(
                "SONAR_PROJECT_KEY", "demo",
                "CACHE_KEY", "main",
                "DB_PASSWORD", "postgres",
                "SHOP_KEY", "R8mQ2vXk9LpT4zWc6NbY1sHd"));

        RunRecord record = fixture.captureWithMutants().record();

        assertThat(record.tests())
                .extracting(TestCase::name)
                .containsExactlyInAnyOrder("demo.ShopTest.main()[postgres]", "demo.ShopTest.main()[****]");
        List<Failures.Failure> failures = record.failures().failures();
        assertThat(record.tests())
                .extracting(test -> failures.get(test.failure()).message())
                .containsOnly("demo shop main: **** in /var/postgres ****");
        assertThat(failures.toString()).doesNotContain("R8mQ");
        assertThat(record.mutants()).extracting(Mutant::change).anyMatch(change -> change.contains("`postgres()`"));
        Code.SourceFile shop = record.code().files().get(0);
        assertThat(shop.text()).contains("postgres(String token) { return \"****\"; }", "\"demo shop main: \"");
    }
}
