package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.EitherTool;
import io.github.deeprl4fl.e2e.harness.Findings;
import io.github.deeprl4fl.e2e.harness.Findings.Suspect;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

class KotlinTest {
    private static final String CART = "src/main/kotlin/Cart.kt";
    private static final String SHOP = "com.example.shop.";

    private static final SharedRun RUN = new SharedRun("kotlin", build -> {
        String text = Files.readString(build.project.root.resolve(CART));
        build.project.write(CART, "\uFEFF" + text.replace("\n", "\r\n"));
        return build.localize("mutants=1000").succeeds();
    });

    private static Findings findings(Tool tool) throws Exception {
        return new Findings(RUN.with(tool).build());
    }

    @EitherTool
    void sources_are_found_outside_their_package_folders_with_a_byte_order_mark_and_crlf(Tool tool) throws Exception {
        Findings found = findings(tool);

        assertThat(found.at("// fault").file()).isEqualTo(CART);
        assertThat(found.at("// namesake").file()).isEqualTo("src/main/kotlin/old/Cart.kt");
        assertThat(RUN.with(tool).output()).doesNotContain("Note:");
        assertThat(RUN.with(tool).report().unfinishedStages()).containsExactly("changes");
    }

    @EitherTool
    void functions_have_the_names_of_the_source_and_hold_their_lambdas(Tool tool) throws Exception {
        Findings found = findings(tool);

        assertThat(found.at("// fault").method()).isEqualTo(SHOP + "Cart.isFreeToShip.get()");
        assertThat(found.at("// call with defaults").method()).isEqualTo(SHOP + "CartKt.summary(Cart)");
        assertThat(found.at("// suspension").method()).isEqualTo(SHOP + "Cart.prices()");
        for (String piece : List.of("// default argument", "// comparator", "// lambda")) {
            assertThat(found.at(piece).method()).as(piece).isEqualTo(SHOP + "Cart.label(String)");
        }
    }

    @EitherTool
    void a_wrong_boundary_is_a_top_suspect_with_a_mutant_that_mends_it(Tool tool) throws Exception {
        assertThat(findings(tool).at("// fault").rank()).isLessThanOrEqualTo(5);
        assertThat(RUN.with(tool).output()).contains("`>` changed to `>=`");
    }

    @EitherTool
    void an_inline_function_of_the_project_is_ranked_on_its_own_lines(Tool tool) throws Exception {
        Findings found = findings(tool);

        assertThat(found.at("// inline fault"))
                .extracting(Suspect::method, Suspect::failing, Suspect::passing)
                .containsExactly("com.example.util.Limits.atMost(Int, Function)", 1, 0);
        assertThat(found.folder.resolve("report.json")).content().contains("was thrown at line 8");
        assertThat(found.at("// inline body").passing())
                .as("one test calls it through the cart, and one inlines it")
                .isEqualTo(2);
        assertThat(found.changesAt("// inline fault")).isEmpty();
        assertThat(found.folder.resolve("report.json"))
                .content()
                .contains(
                        "(Limits.kt:8)",
                        "Cart.voucher(Cart.kt:" + RUN.with(tool).build().project.lineOf(CART, "// project inline"));
    }

    @EitherTool
    void an_inline_function_of_a_library_counts_at_its_call_and_only_the_lambda_is_mutated(Tool tool) throws Exception {
        Findings found = findings(tool);

        assertThat(found.at("// library inline").method()).isEqualTo(SHOP + "Cart.total()");
        assertThat(found.changesAt("// library inline")).isEmpty();
        assertThat(found.changesAt("// inlined lambda"))
                .contains("`+` changed to `-`", "read of `cents` replaced with `0`");
    }

    @EitherTool
    void what_the_compiler_adds_is_neither_ranked_nor_mutated(Tool tool) throws Exception {
        Findings found = findings(tool);

        assertThat(found.rankedIn(CART)).noneMatch(KotlinTest::isImplicit);
        assertThat(found.mutants).noneMatch(mutant -> isImplicit(mutant.text()));
        assertThat(found.mutants)
                .noneMatch(mutant -> mutant.change()
                        .matches(".*(checkNotNull|throwOnFailure|`label`|\\$|boxInt|valueOf|append|ordinal).*"));
        assertThat(found.changesAt("// not-null assertion")).isEmpty();
        assertThat(found.changesAt("// default property")).isEmpty();
        assertThat(found.changesAt("// for loop")).isEmpty();
        assertThat(found.changesAt("// call with defaults")).noneMatch(change -> change.contains(" changed to "));
        assertThat(found.changesAt("// suspension"))
                .contains("`-` changed to `+`")
                .noneMatch(change -> change.contains("condition"));
    }

    @EitherTool
    void the_fallback_has_the_same_functions_and_the_core_colours_their_keywords(Tool tool, @TempDir Path out)
            throws Exception {
        Findings found = Findings.onArm(RUN.with(tool).build(), out);

        assertThat(found.ranker).isEqualTo("ochiai");
        assertThat(found.at("// inline fault").method()).isEqualTo("com.example.util.Limits.atMost(int, Function0)");
        assertThat(found.at("// suspension").method()).isEqualTo(SHOP + "Cart.prices()");
        for (String piece : List.of("// default argument", "// comparator", "// lambda")) {
            assertThat(found.at(piece).method()).as(piece).isEqualTo(SHOP + "Cart.label(String)");
        }
        assertThat(findings(tool).folder.resolve("index.html"))
                .content()
                .contains("<span class=\"keyword\">val</span>");
    }

    private static boolean isImplicit(String line) {
        return line.matches("(data )?class .*|.*// property|lateinit .*|companion .*");
    }
}
