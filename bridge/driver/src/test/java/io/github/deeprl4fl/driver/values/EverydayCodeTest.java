package io.github.deeprl4fl.driver.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Stage;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where libraries, mocks and frameworks take part, the answer is right or absent. */
class EverydayCodeTest {
    private static final String STOCK = """
            public class Stock {
                int retries = 3;
                boolean isClosed;
                static int count(String name) {
                    Map<String, Integer> stock = new HashMap<>();
                    stock.put("pears", 0);
                    stock.merge("apples", 0, Integer::sum);
                    return stock.getOrDefault(name, 0);
                }
                static String grown() {
                    String[] names = new String[1];
                    names[0] = "a".toUpperCase();
                    return Arrays.copyOf(names, 2)[0];
                }
                static int copied() {
                    List<String> from = new ArrayList<>();
                    from.add("a");
                    List<String> into = new ArrayList<>();
                    from.forEach(into::add);
                    return into.size();
                }
                void take(int units) {
                    if (units < -1) {
                        throw new IllegalArgumentException();
                    }
                }
                void close() {
                    isClosed = true;
                }
                int retries() {
                    return retries;
                }
                static int fill(List<String> into) {
                    into.add("x");
                    return 1;
                }
                static int connect(Properties settings, String file, String token) {
                    String found = settings.getProperty("db.password");
                    String header = "Bearer " + token;
                    return found.length() + header.length();
                }
                static int hoard() {
                    List<long[]> all = new ArrayList<>();
                    for (int made = 0; made < 300_000; made++) {
                        long[] one = {made};
                        all.add(one);
                    }
                    return all.size();
                }
            }
            """;

    @TempDir
    static Path root;

    private static Captured captured;

    @BeforeAll
    static void capture() throws Exception {
        Fixture fixture = Fixture.jupiter(root).withValues();
        fixture.suite.classPath.addAll(Fixture.jars("(gson|mockito|byte-buddy|objenesis).*"));
        captured = fixture.main(STOCK).test("""
                class StockTest {
                    Stock stock = new Stock();
                    @AfterEach void close() { stock.close(); }
                    @ParameterizedTest @ValueSource(strings = "apples") void keys(String name) { assertAll(() -> assertEquals(1, Stock.count(name))); }
                    @Test void grown() { assertEquals("", Stock.grown()); }
                    @Test void copied() { assertEquals(0, Stock.copied()); }
                    @Test void tornDown() { assertThrows(IllegalArgumentException.class, () -> stock.take(-1)); }
                    @Test void reflected() { assertEquals(0, new com.google.gson.Gson().fromJson("{retries: 5}", Stock.class).retries()); }
                    @Test void secrets() {
                        Properties settings = new Properties();
                        settings.put("db.password", "Hun" + 7 + "ter!");
                        String token = new Random(1).ints(100).mapToObj(Integer::toHexString).reduce("", String::concat);
                        assertEquals(0, Stock.connect(settings, "user=ann\\nmail.password=Xy" + 7 + "!q", token));
                    }
                }
                """).test("""
                import static org.mockito.Mockito.*;
                class MockTest {
                    @Test void spied() {
                        List<String> spy = spy(new ArrayList<>());
                        int filled = Stock.fill(spy);
                        verify(spy).add("x");
                        verifyNoMoreInteractions(spy);
                        assertEquals(0, filled);
                    }
                    @Test void verified() { List<String> list = mock(); Stock.fill(list); verify(list).clear(); }
                }
                """).test("""
                class HoardTest {
                    @Test void hoards() { assertEquals(0, Stock.hoard()); }
                }
                """).capture();
    }

    private static Followed test(String name) {
        return Followed.of(captured, name);
    }

    @Test
    void no_line_is_blamed_for_a_value_that_only_looks_like_its_own() {
        for (String name : List.of("keys(String)[1]", "grown()", "reflected()")) {
            assertThat(test("StockTest." + name).entry().origin()).as(name).isNull();
        }
        assertThat(test("StockTest.keys(String)[1]").slice()).anyMatch(line -> line.startsWith("stock.merge"));
        assertThat(test("StockTest.grown()").slice()).anyMatch(line -> line.startsWith("names[0]"));
    }

    @Test
    void a_method_reference_changes_its_receiver() {
        assertThat(test("StockTest.copied()").slice()).contains("from.add(\"a\");", "from.forEach(into::add);");
    }

    @Test
    void the_tear_down_is_not_the_last_call() {
        assertThat(test("StockTest.tornDown()").slice())
                .contains("if (units < -1) {")
                .doesNotContain("isClosed = true;");
    }

    @Test
    void a_secret_is_masked_by_the_key_it_was_asked_for_in_a_file_and_in_part() {
        assertThat(test("StockTest.secrets()").values("connect"))
                .contains("found = \"****\"", "file = \"user=ann\\nmail.password=****\"")
                .anyMatch(value -> value.startsWith("header = \"Bearer ****"));
    }

    @Test
    void a_spy_sees_no_call_of_ours_and_a_failed_verification_has_no_slice() {
        assertThat(test("MockTest.spied()").values("fill")).contains("into = ArrayList");
        assertThat(test("MockTest.verified()").entry().slice()).isNull();
        assertThat(captured.stage("values").detail()).contains("MockTest.verified() depends on: it verifies");
    }

    @Test
    void a_test_that_needs_too_much_memory_keeps_its_values_and_is_named() {
        assertThat(test("HoardTest.hoards()").entry().slice()).isNull();
        assertThat(test("HoardTest.hoards()").values("hoard")).contains("return = 300000");
        assertThat(captured.stage("values").status()).isEqualTo(Stage.Status.PARTIAL);
        assertThat(captured.stage("values").detail())
                .contains("HoardTest.hoards() depends on: following it took too much memory");
    }
}
