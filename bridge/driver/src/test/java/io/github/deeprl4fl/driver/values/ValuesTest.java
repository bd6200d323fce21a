package io.github.deeprl4fl.driver.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValuesTest {
    @TempDir
    static Path root;

    private static Fixture fixture;
    private static Captured captured;

    @BeforeAll
    static void capture() throws Exception {
        fixture =
                Fixture.junit4(root).withValues().runOn(Fixture.JDK_8).main("""
                public class Order {
                    int limit = 500;
                    int price(int units, String code) {
                        int cents = units * 2;
                        if (units > limit && !code.isEmpty()) {
                            cents -= 10;
                        }
                        return cents;
                    }
                    static int sum(int most) {
                        int sum = 0;
                        for (int next = 1; next <= most; next++) {
                            sum += next;
                        }
                        return sum;
                    }
                    static class Loud extends ArrayList<String> implements Comparable<Loud> {
                        static int calls;
                        String name = "loud";
                        Loud self = this;
                        public String toString() { calls++; return ""; }
                        public int hashCode() { return calls++; }
                        public int size() { return calls++; }
                        public Iterator<String> iterator() { calls++; return null; }
                        public int compareTo(Loud other) { return calls++; }
                    }
                    static int take(Loud loud, List<String> wrapped, List<Integer> many, String text, long[] longs, byte[] bytes) {
                        return Loud.calls;
                    }
                    static class Login {
                        String user = "ann";
                        String password = "pw";
                    }
                    static int connect(String apiToken, String copy, Login login, Map<String, String> settings, String url) {
                        return 1;
                    }
                }
                """).test("""
                public class OrderTest {
                    @Test public void atTheLimit() { assertEquals(990, new Order().price(500, "A")); }
                    @Test public void belowTheLimit() { assertEquals(800, new Order().price(400, "A")); }
                    @Test public void unrelated() { assertEquals(1, Order.sum(1)); }
                    @Test public void sums() { Order.sum(2); int sum = Order.sum(6); Order.sum(3); assertEquals(0, sum); }
                    @Test public void prints() {
                        Order.Loud loud = new Order.Loud();
                        List<Integer> many = new ArrayList<>(Collections.nCopies(1000, 7));
                        String text = "a\\n\\u00a0" + String.join("", Collections.nCopies(5000, "b"));
                        assertEquals(-1, Order.take(loud, Collections.unmodifiableList(loud), many, text, new long[] {1, 2}, new byte[3]));
                    }
                    @Test public void connects() {
                        String token = "tok" + 81723;
                        Map<String, String> settings = Collections.singletonMap("db.password", "s3" + token.length() + "cret");
                        assertEquals(0, Order.connect(token, "Bearer " + token, new Order.Login(), settings, "https://me:" + token.hashCode() + "@localhost/"));
                    }
                }
                """);
        captured = fixture.capture();
    }

    private static Followed test(String name) {
        return Followed.of(captured, "OrderTest." + name + "()");
    }

    @Test
    void a_failing_test_and_its_nearest_passing_one_have_arguments_locals_fields_conditions_and_results() {
        assertThat(test("atTheLimit").values("price"))
                .containsExactly(
                        "units = 500",
                        "code = \"A\"",
                        "cents = 1000",
                        "limit = 500",
                        "units > limit = false",
                        "return = 1000");
        assertThat(test("atTheLimit").nearestPassing().values("price")).contains("units = 400", "return = 800");
        assertThat(test("atTheLimit").nearestPassing().entry().slice()).isNull();
    }

    @Test
    void the_call_is_the_one_that_the_failure_depends_on_and_a_loop_keeps_its_first_values_and_its_last() {
        Values.MethodCall call = test("sums").call("sum");

        assertThat(List.of(call.number(), call.of())).containsExactly(2L, 3L);
        assertThat(test("sums").values("sum"))
                .contains("most = 6", "sum = [1, 3, 6] x6 21", "next <= most = [true, true, true] x7 false");
    }

    @Test
    void no_code_of_the_user_runs_to_print_a_value_and_sizes_are_bounded() {
        assertThat(test("prints").values("take"))
                .containsExactly(
                        "loud = Loud{name=\"loud\", self=Loud}",
                        "wrapped = UnmodifiableRandomAccessList",
                        "many = [7, 7, 7, 7, 7, 7, ... 1000 in all]",
                        "text = \"a\\n\\u00a0" + "b".repeat(97) + "...\" (5003 characters)",
                        "longs = [1, 2]",
                        "bytes = byte[] (size 3)",
                        "calls = 0",
                        "return = 0");
    }

    @Test
    void what_has_the_name_of_a_secret_is_masked_there_and_under_any_other_name() {
        assertThat(test("connects").values("connect"))
                .containsExactly(
                        "apiToken = \"****\"",
                        "copy = \"Bearer ****\"",
                        "login = Login{user=\"ann\", password=\"****\"}",
                        "settings = {\"db.password\"=\"****\"}",
                        "url = \"https://me:****@localhost/\"",
                        "return = 1");
    }

    @Test
    void the_option_turns_values_off_and_keeps_the_slices() throws Exception {
        Captured without = fixture.capture(Map.of("mutants", "0", "values", "false"));

        assertThat(without.record().values()).hasSize(4).allSatisfy(entry -> {
            assertThat(entry.calls()).isEmpty();
            assertThat(entry.slice().distances()).isNotEmpty();
        });
    }
}
