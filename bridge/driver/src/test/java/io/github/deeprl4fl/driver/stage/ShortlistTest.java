package io.github.deeprl4fl.driver.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import io.github.deeprl4fl.driver.Localizer;
import io.github.deeprl4fl.driver.capture.Capture;
import io.github.deeprl4fl.driver.testing.CustomStage;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.engine.EngineException;
import io.github.deeprl4fl.record.Ochiai;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShortlistTest {
    private record Ranked(String status, List<RankedMethod> methods) {}

    private record RankedMethod(String name, double score) {}

    @TempDir
    Path root;

    /** With tests that are alike, tests of other code, and a call into another file that only makes a message. */
    private Fixture shop() throws IOException {
        return Fixture.junit4(root).main("""
                public class Cart {
                    static int total(List<Integer> prices) {
                        return prices.stream()
                            .mapToInt(price -> Tax.add(price))
                            .sum() - discount(prices.size());
                    }
                    static int discount(int items) {
                        if (items > 3) {
                            return 5;
                        }
                        return 0;
                    }
                    static int unused() { return 1; }
                }
                """).main("""
                public class Tax {
                    static int add(int price) {
                        return price + price / 10;
                    }
                }
                """).main("""
                public class Label {
                    @Override public String toString() {
                        return "label";
                    }
                }
                """).test("""
                public class CartTest {
                    static final Object LABEL = new Label();
                    @Test public void three_items_get_a_discount() {
                        int total = Cart.total(Arrays.asList(10, 10, 10));
                        assertEquals(28, total == 28 ? (Object) total : LABEL);
                    }
                    @Test public void one() { assertEquals(11, Cart.total(Arrays.asList(10))); }
                    @Test public void four() { assertEquals(-1, Cart.total(Arrays.asList(1, 1, 1, 1))); }
                    @Test public void other() { assertEquals(1, Cart.unused()); }
                }
                """).test("""
                @RunWith(Parameterized.class)
                public class TaxTest {
                    @Parameterized.Parameters public static Object[] rows() { return new Integer[70]; }
                    @Parameterized.Parameter public Integer unused;
                    @Test public void adds() { assertEquals(22, Tax.add(20)); }
                    @Test public void labels() { assertEquals("label", new Label().toString()); }
                }
                """);
    }

    private static List<String> names(Shortlist.Entry entry) {
        return entry.compiled().stream().map(method -> method.name().name()).toList();
    }

    @Test
    void it_has_the_scores_that_the_linear_path_gives_the_whole_record_without_values() throws Exception {
        Fixture fixture = shop().compile();
        fixture.request.options.putAll(Map.of("mutants", "20", "workers", "1", "device", "none"));
        List<Shortlist> answers = new ArrayList<>();
        var stages = CustomStage.afterAll(
                        evidence -> answers.addAll(List.of(evidence.shortlist(99), evidence.shortlist(2))))
                .andThen(every -> every.stream()
                        .filter(stage -> !stage.name().equals(Stage.VALUES))
                        .toList());
        PrintStream quiet = new PrintStream(OutputStream.nullOutputStream());

        Localizer.run(
                fixture.request,
                (request, options, secrets, progress) -> new Capture(request, options, secrets, progress).run(stages),
                quiet,
                quiet);

        Ranked report =
                new Gson().fromJson(Files.readString(Path.of(fixture.request.out, "report.json")), Ranked.class);
        List<Shortlist.Entry> all = answers.get(0).entries();
        assertThat(report.status()).isEqualTo("ranked");
        assertThat(all).hasSameSizeAs(report.methods());
        for (int place = 0; place < all.size(); place++) {
            assertThat(all.get(place).score())
                    .isCloseTo(report.methods().get(place).score(), within(1e-5));
        }
        assertThat(all)
                .extracting(ShortlistTest::names)
                .startsWith(List.of("discount"))
                .contains(List.of("total", "lambda$total$0"), List.of("add"));
        assertThat(answers.get(1)).isEqualTo(new Shortlist(all.subList(0, 2), true));
    }

    @Test
    void where_the_users_model_cannot_be_used_it_has_ochiais_order() throws Exception {
        Path model = Files.writeString(root.resolve("model.safetensors"), "damaged");
        List<Shortlist> answers = new ArrayList<>();

        shop().capture(
                        Map.of("mutants", "0", "model", model.toString()),
                        CustomStage.afterAll(evidence -> answers.add(evidence.shortlist(99))));

        List<Shortlist.Entry> all = answers.get(0).entries();
        assertThat(answers.get(0).byModel()).isFalse();
        assertThat(names(all.get(0))).containsExactly("discount");
        assertThat(all.get(0).score()).isEqualTo(Ochiai.of(1, 1, 1));
        assertThat(all).extracting(Shortlist.Entry::score).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void the_core_refuses_more_copies_of_a_test_than_a_record_may_have() {
        Path record = Path.of(System.getProperty("checkout"), "tests/contract/record-v1-shard.zip");
        Object request = Map.of(
                "record",
                record.toString(),
                "count",
                1,
                "copies",
                List.of(Map.of("test", 0, "count", Integer.MAX_VALUE)));

        assertThatThrownBy(() -> Core.ask("shortlist", request, Object.class))
                .isInstanceOf(EngineException.class)
                .hasMessageContaining("copies of test 0");
    }
}
