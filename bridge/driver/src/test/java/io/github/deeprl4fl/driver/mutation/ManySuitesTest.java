package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.Stage;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManySuitesTest {
    @Test
    void a_failing_suite_that_meets_no_mutant_is_named_as_our_limit(@TempDir Path root) throws Exception {
        Fixture fixture = Fixture.junit4(root).main("public class Cart { static int total() { return 1; } }");
        fixture.request.suites.clear();
        for (int number = 0; number <= TestJvms.MOST_ALIVE; number++) {
            String name = "Cart" + number + "Test";
            fixture.test("public class " + name + " { @Test public void totals() { assertEquals(2, Cart.total()); } }");
            Suite suite = new Gson().fromJson(new Gson().toJson(fixture.suite), Suite.class);
            suite.name = "suite" + number;
            suite.includeTests.add(name);
            fixture.request.suites.add(suite);
        }

        Stage mutation = fixture.capture(Map.of("mutants", "1", "workers", "1")).stage(Stage.MUTATION);

        assertThat(mutation.status()).isEqualTo(Stage.Status.PARTIAL);
        assertThat(mutation.detail()).containsPattern("A limit of DeepRL4FL: .* the failing tests of suite\\d\\.");
    }
}
