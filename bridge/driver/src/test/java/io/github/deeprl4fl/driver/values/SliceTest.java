package io.github.deeprl4fl.driver.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.record.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SliceTest {
    private static final String SHOP = """
                public class Shop {
                    static long visits;
                    final List<String> log = new ArrayList<>();
                    int total;
                    boolean isOpen;
                    String owner;
                    record Price(long cents) {}
                    int add(int units, int price) {
                        visits++;
                        int cost = units * price; // in across
                        log.add("added");
                        total += cost; // in across
                        return tax(total); // in across
                    }
                    private static int tax(int net) {
                        int unused = net * 7;
                        int gross = net + net / 10; // in across
                        return gross; // in across
                    }
                    static long cells() {
                        long[] cells = new long[3]; // in arrays
                        cells[0] = 5;
                        cells[1] = 6; // in arrays
                        cells[2] = cells[1] + 1; // in arrays
                        return cells[2]; // in arrays
                    }
                    static String lookUp() {
                        Map<String, String> names = new HashMap<>(); // in maps
                        String wanted = "a".repeat(2); // in maps
                        String other = "b".repeat(2);
                        names.put("x", wanted); // in maps
                        names.put("y", other);
                        return names.get("x"); // in maps
                    }
                    static void fill(List<Integer> into, int most) {
                        if (most > 5) { // in lists
                            into.add(most);
                        }
                    }
                    void open(int hour) {
                        if (hour > 9) { // in skipped
                            unlock();
                        }
                        if (hour > 20) {
                            total = 0;
                        }
                    }
                    void unlock() {
                        isOpen = true;
                    }
                    boolean isOpen() {
                        return isOpen; // in skipped
                    }
                    String owner() {
                        return owner; // in nulls
                    }
                    int ownerLength() {
                        visits--;
                        String name = owner(); // in nulls
                        try {
                            return name.length(); // in nulls
                        } finally {
                            visits += 2;
                        }
                    }
                    static int check(int units) {
                        if (units < -1) { // in throws
                            throw new IllegalArgumentException();
                        }
                        return 0; // in throws
                    }
                    static int viaLambda(int base) {
                        int step = base + 1; // in lambdas
                        int idle = base + 2;
                        return List.of(1, 2).stream().mapToInt(each -> // in lambdas
                            each * step).sum(); // in lambdas
                    }
                    static int viaThread() throws Exception {
                        int seed = Integer.parseInt("4"); // in threads
                        var task = new java.util.concurrent.FutureTask<Integer>(new java.util.concurrent.Callable<>() { // in threads
                            public Integer call() {
                                return seed * 2; // in threads
                            }
                        });
                        new Thread(task).start();
                        return task.get(); // in threads
                    }
                    static Price parse(String text) {
                        long cents = 1; // in catches
                        try {
                            cents = Long.parseLong(text); // in catches
                        } catch (NumberFormatException e) {
                            visits = 0;
                        }
                        return new Price(cents > 0 ? cents : 0); // in catches
                    }
                    static String escape(String text) {
                        StringBuilder escaped = new StringBuilder("'");
                        for (char next : text.toCharArray()) {
                            if (next == '&') {
                                escaped.append("&amp;");
                            } else {
                                escaped.append(next);
                            }
                        }
                        return escaped.append("'").toString();
                    }
                    static String tag(String text) {
                        StringBuilder tag = new StringBuilder("  <a title=");
                        tag.append(escape(text));
                        tag.append("> ");
                        return tag.toString().trim();
                    }
                    static long spin(int rounds) {
                        long sum = 0; // in loops
                        long noise = 0;
                        for (int round = 0; round < rounds; round++) { // in loops
                            noise += round;
                            sum += 3; // in loops
                        }
                        return sum; // in loops
                    }
                }
                """;

    @TempDir
    static Path root;

    private static Captured captured;

    @BeforeAll
    static void capture() throws Exception {
        Fixture fixture = Fixture.jupiter(root).withValues();
        fixture.suite.classPath.addAll(Fixture.jars("assertj-core.*"));
        captured = fixture.compiledFor(17).main(SHOP).test("""
                class ShopTest {
                    Shop shop = new Shop();
                    @Test void across() { assertEquals(0, shop.add(2, 50)); }
                    @Test void arrays() { assertEquals(0, Shop.cells()); }
                    @Test void maps() { assertEquals("", Shop.lookUp()); }
                    @Test void lists() { List<Integer> all = new ArrayList<>(); Shop.fill(all, 5); assertEquals(List.of(5), all); }
                    @Test void skipped() { shop.open(9); assertTrue(shop.isOpen()); }
                    @Test void nulls() { shop.ownerLength(); }
                    @Test void throwsNothing() {
                        Shop.cells();
                        shop.toString();
                        assertThrows(IllegalArgumentException.class, () -> Shop.check(-1));
                    }
                    @Test void lambdas() { assertEquals(0, Shop.viaLambda(1)); }
                    @Test void threads() throws Exception { assertEquals(0, Shop.viaThread()); }
                    @Test void catches() { assertEquals(0, Shop.parse("x").cents()); }
                    @Test void loops() { assertEquals(0, Shop.spin(200_000)); }
                    @Test void ownNull() {
                        String none = null;
                        shop.owner = none;
                        shop.ownerLength();
                    }
                    @Test void text() { assertEquals("<a title='&amp;&lt;'>", Shop.tag("&<")); }
                    @Test void fluentText() { org.assertj.core.api.Assertions.assertThat(Shop.tag("&")).isEqualTo("<a title='&amp;'/>"); }
                    @Test void shortText() { assertEquals("'a'!", Shop.escape("a")); }
                }
                """).capture();
    }

    private static Followed test(String name) {
        return Followed.of(captured, "ShopTest." + name + "()");
    }

    /** The constructor and the accessors have lines with no mark. */
    private static void assertHasExactlyTheMarkedLines(String test, String mark) throws IOException {
        List<String> marked = Files.readAllLines(root.resolve("src/main/demo/Shop.java")).stream()
                .filter(line -> line.endsWith("// in " + mark))
                .map(String::strip)
                .toList();
        assertThat(test(test).slice().stream().filter(line -> !line.matches(".*(class Shop|record Price).*")))
                .as(test)
                .containsExactlyElementsOf(marked);
    }

    @Test
    void it_follows_data_across_calls_fields_arrays_maps_lambdas_and_handlers() throws IOException {
        for (String test : List.of("across", "arrays", "maps", "lambdas", "catches")) {
            assertHasExactlyTheMarkedLines(test, test);
        }
        assertThat(test("across").entry().slice().start()).isEqualTo(Values.Start.ASSERTION);
        assertThat(captured.stage("values").status()).isEqualTo(Stage.Status.COMPLETE);
    }

    @Test
    void it_follows_a_result_back_into_another_thread() {
        assertThat(test("threads").slice())
                .filteredOn(line -> line.endsWith("// in threads"))
                .hasSize(4);
    }

    @Test
    void it_has_the_conditions_that_skipped_a_write_which_the_failure_would_have_read() throws IOException {
        assertHasExactlyTheMarkedLines("skipped", "skipped");
        assertHasExactlyTheMarkedLines("lists", "lists");
        assertThat(test("skipped").edges())
                .containsExactly("if (hour > 9) { // in skipped SKIPPED return isOpen; // in skipped");
    }

    @Test
    void a_throw_that_did_not_come_starts_from_the_last_call() throws IOException {
        assertHasExactlyTheMarkedLines("throwsNothing", "throws");
        assertThat(test("throwsNothing").entry().slice().start()).isEqualTo(Values.Start.LAST_CALL);
    }

    @Test
    void a_long_loop_is_merged_and_keeps_its_lines_apart() throws IOException {
        assertHasExactlyTheMarkedLines("loops", "loops");
        assertThat(test("loops").entry().slice().exact()).isFalse();
        assertThat(test("across").entry().slice().exact()).isTrue();
    }

    @Test
    void a_wrong_value_first_appears_where_it_was_computed_and_not_where_it_was_passed_on() {
        assertThat(test("across").origin()).startsWith("int gross =");
        assertThat(test("arrays").origin()).startsWith("cells[2] =");
        assertThat(test("maps").origin()).startsWith("String wanted =");
        assertThat(test("lists").entry().origin()).isNull();
    }

    @Test
    void a_wrong_string_first_appears_where_its_first_wrong_character_was_appended() {
        assertThat(test("text").origin()).isEqualTo("escaped.append(next);");
        assertThat(test("fluentText").origin()).isEqualTo("tag.append(\"> \");");
        assertThat(test("shortText").entry().origin()).isNull();
    }

    @Test
    void a_null_is_traced_to_a_field_that_was_never_set_or_to_the_test() {
        assertThat(test("nulls").slice())
                .filteredOn(line -> line.endsWith("// in nulls"))
                .hasSize(3);
        assertThat(test("nulls").slice()).doesNotContain("visits--;", "visits += 2;");
        assertThat(test("nulls").entry().slice().start()).isEqualTo(Values.Start.EXCEPTION);
        assertThat(test("nulls").origin()).startsWith("return owner;");
        assertThat(test("nulls").entry().origin().unsetField()).isEqualTo("owner");
        assertThat(test("ownNull").entry().origin()).isEqualTo(new Values.Origin(true, null, 20, null));
    }

    @Test
    void each_line_leads_to_one_that_is_nearer_to_the_failure() {
        for (Values entry : captured.record().values()) {
            List<Integer> lines = entry.slice().lines().ids().boxed().toList();
            int[] distances = entry.slice().distances();
            for (int line : lines) {
                int distance = distances[lines.indexOf(line)];
                assertThat(distance == 0
                                || entry.slice().edges().stream()
                                        .anyMatch(edge ->
                                                edge.from() == line && distances[lines.indexOf(edge.to())] < distance))
                        .as(captured.text(line))
                        .isTrue();
            }
        }
    }
}
