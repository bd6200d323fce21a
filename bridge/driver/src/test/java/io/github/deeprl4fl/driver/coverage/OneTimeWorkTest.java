package io.github.deeprl4fl.driver.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each line under test has a comment, and each test class is run in the order of its names. */
class OneTimeWorkTest {
    @TempDir
    static Path root;

    private static Captured captured;

    private static Fixture mainCode() throws Exception {
        return Fixture.jupiter(root)
                .main("""
                public class Lazy {
                    static int[] table;
                    static Integer rate;
                    static boolean warned;
                    static final Map<Integer, Integer> SQUARES = new HashMap<>();
                    static int lookUp(int at) {
                        if (table == null) {
                            int size = twice(2);
                            table = new int[size]; // singleton
                        }
                        return twice(table[at]);
                    }
                    static int twice(int n) { return 2 * n; }
                    static int rate() {
                        if (rate == null) {
                            rate = 7; // forestalled
                        }
                        return rate;
                    }
                    static int check(int n) {
                        if (n < 0 && !warned) {
                            warned = true; // only for some
                        }
                        return n;
                    }
                    static int square(int n) {
                        return SQUARES.computeIfAbsent(n, Lazy::compute);
                    }
                    static int compute(int n) {
                        if (n == 3) {
                            return 10; // for one key
                        }
                        return n * n;
                    }
                }
                """)
                .main("""
                public class Service {
                    final int base;
                    Service(int base) { this.base = base; }
                    static Service configured() {
                        return new Service(5); // start-up
                    }
                    int price() { return base; }
                }
                """)
                .main(
                        "public class Units {\n static final List<String> ALL = Arrays.asList(\"kg\"); // initializer\n}");
    }

    @BeforeAll
    static void capture() throws Exception {
        captured = mainCode()
                .test("""
                @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
                @org.junit.jupiter.api.extension.ExtendWith(InContext.Cache.class)
                @interface InContext {
                    class Cache implements org.junit.jupiter.api.extension.BeforeAllCallback {
                        static Service service;
                        public void beforeAll(org.junit.jupiter.api.extension.ExtensionContext context) {
                            service = service == null ? Service.configured() : service;
                        }
                    }
                }
                """)
                .test("""
                @TestMethodOrder(MethodOrderer.MethodName.class)
                class ATest {
                    @Test void a_rate() { Lazy.rate(); }
                    @Test void b_rate() { assertEquals(8, Lazy.rate()); }
                    @Test void c_table() { assertEquals(1, Lazy.lookUp(0)); }
                    @Test void d_check() { assertEquals(0, Lazy.check(-1)); }
                    @Test void e_square() { assertEquals(9, Lazy.square(3)); }
                    @Test void f_units() { assertEquals(1, units()); }
                    int units() { return Units.ALL.size(); }
                }
                """)
                .test("""
                @TestMethodOrder(MethodOrderer.MethodName.class)
                class BTest {
                    @Test void table() { Lazy.lookUp(1); }
                    @Test void tableAgain() { Lazy.lookUp(2); }
                    @Test void twice() { Lazy.twice(1); }
                    @Test void rate() { Lazy.rate(); }
                    @Test void check() { Lazy.check(1); }
                    @Test void square() { Lazy.square(2); }
                    @Test void squareAgain() { Lazy.square(2); }
                    @Test void unit() { new Service(1).price(); }
                }
                """)
                .test(
                        "@InContext class CTest { @Test void red() { assertEquals(6, InContext.Cache.service.price()); } }")
                .test("@InContext class DTest { @Test void loads() {} }")
                .test("class ETest { @Test void borrows() { InContext.Cache.service.price(); } }")
                .results("ATest", "b_rate=failed", "c_table=failed", "d_check=failed", "e_square=failed")
                .results("CTest", "red=failed")
                .captureWithMutants();
    }

    private static List<String> testsThatRan(String comment) {
        return captured.outcomes().keySet().stream()
                .filter(test -> captured.linesOf(test).stream().anyMatch(line -> line.endsWith("// " + comment)))
                .map(test -> test.replace("()", ""))
                .toList();
    }

    @Test
    void a_singleton_that_a_failing_test_made_counts_for_all_who_use_it() {
        assertThat(testsThatRan("singleton")).containsExactly("ATest.c_table", "BTest.table", "BTest.tableAgain");
    }

    @Test
    void a_failing_test_leads_to_work_that_a_passing_one_did_before_it() {
        assertThat(testsThatRan("forestalled")).containsExactly("ATest.a_rate", "ATest.b_rate", "BTest.rate");
    }

    @Test
    void work_that_other_tests_would_not_have_done_stays_with_the_failing_one() {
        assertThat(testsThatRan("only for some")).containsExactly("ATest.d_check");
        assertThat(testsThatRan("for one key")).containsExactly("ATest.e_square");
    }

    @Test
    void a_cached_context_counts_for_the_classes_that_ask_for_it_or_use_its_objects() {
        assertThat(testsThatRan("start-up")).containsExactly("CTest.red", "DTest.loads", "ETest.borrows");
    }

    @Test
    void an_initializer_counts_for_no_other_test_of_the_class_that_uses_it() {
        assertThat(testsThatRan("initializer")).containsExactly("ATest.f_units");
    }

    @Test
    void one_time_work_has_no_mutant_that_could_seem_to_survive() {
        assertThat(captured.record().mutants())
                .extracting(mutant -> captured.text(mutant.line()))
                .contains("return twice(table[at]);")
                .noneMatch(line -> line.contains("//"));
    }
}
