package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.report.Scenario.inCart;
import static io.github.deeprl4fl.report.Scenario.inTest;
import static io.github.deeprl4fl.report.Scenario.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Basis;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.ci.MarkdownSummary;
import io.github.deeprl4fl.report.ci.Repository;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class BrowserTest extends InBrowser {
    private static final String HOSTILE =
            "</pre></title><script>document.title=1</script><img src=x onerror=\"document.title=1\">&amp;'";

    private static Scenario sevenSuspects() {
        Scenario scenario = new Scenario()
                .method("total", 2, 6)
                .line(4, "check(count < limit);")
                .edge(3, 4, Dependence.Kind.LOCAL)
                .edge(2, 4, Dependence.Kind.CONTROL);
        scenario.build =
                new Manifest.Build("gradle", true, List.of(new Manifest.Suite(":test", null, false, List.of(7))));
        for (int line = 10; line < 16; line++) {
            scenario.method("helper" + line, line, line).passing("p" + line, lines(line, 15));
        }
        int failure = scenario.exception(
                "java.lang.IllegalStateException", "no stock", null, inCart("total", 4), inTest("sums", 2));
        return scenario.passing("empty", 2, 3)
                .test("sums", Outcome.FAILED, failure, 2, 3, 4, 10, 11, 12, 13, 14, 15)
                .mutant(4, "`<` changed to `<=`", "------PP");
    }

    @Test
    void under_the_jenkins_policy_the_first_screen_has_the_failure_and_five_suspects() throws IOException {
        browser.openInJenkins(sevenSuspects().modelReport(Report.Level.STRONG));

        assertThat(browser.one(".evidence").getText())
                .startsWith("Strong evidence")
                .endsWith("41 of 45 past bugs.");
        assertThat(browser.one(".rerun code").getText()).isEqualTo("./gradlew :test --tests shop.CartTest.sums");
        assertThat(browser.all(".diff code"))
                .extracting(WebElement::getText)
                .containsExactly("check(count < limit);", "check(count <= limit);");
        assertThat(browser.one("h1").getText()).isEqualTo("1 of 8 tests failed");
        assertThat(browser.one(".message").getText()).isEqualTo("IllegalStateException: no stock");
        assertThat(browser.all("nav li")).hasSize(5).allMatch(item -> item.getRect().y + item.getRect().height <= 720);
        assertThat(browser.one("#suspect-1 li.hint").getText())
                .startsWith("Hint at line 4, < changed to <=: 1 of 1 failing test passes");
        assertThat(browser.all("#suspect-1 .marked"))
                .singleElement()
                .satisfies(row ->
                        assertThat(row.getText()).contains("\u25b8 4", "check(count < limit);", "top of the trace"));
        assertThat(browser.one(".marked").getCssValue("background-color")).isEqualTo("rgba(255, 244, 214, 1)");
        assertThat(browser.all("#further li")).hasSize(2);
        assertThat(browser.all("script, style, [style]")).isEmpty();
    }

    @Test
    void under_the_jenkins_policy_pictures_and_file_pages_are_one_key_away() throws IOException {
        browser.openInJenkins(sevenSuspects().modelReport(Report.Level.STRONG));
        assertThat(browser.all("svg")).noneMatch(WebElement::isDisplayed);

        browser.one(".pictures summary").sendKeys(Keys.ENTER);

        assertThat(browser.all("#suspect-1 .drawing svg"))
                .allMatch(WebElement::isDisplayed)
                .extracting(WebElement::getAccessibleName)
                .satisfiesExactly(
                        coverage -> assertThat(coverage).contains("On a stack trace: line 4."),
                        mutants -> assertThat(mutants).contains("make a failing test pass: line 4."),
                        graph -> assertThat(graph).contains("Line 3 is used by line 4.", "Line 2 decides on line 4."),
                        maps -> assertThat(maps).contains("respond most at line 2."));
        assertThat(browser.one(".drawing .good").getCssValue("fill")).isEqualTo("rgb(157, 211, 176)");

        browser.one(".title a").sendKeys(Keys.ENTER);

        assertThat(browser.one("h1").getText()).isEqualTo("Cart.java");
        assertThat(browser.one("tr:target").getText()).startsWith("4").contains("check(count < limit);");
        assertThat(browser.one("tr:target").getCssValue("background-color")).isEqualTo("rgba(255, 223, 148, 1)");
        assertThat(browser.all("tbody tr")).hasSize(Scenario.LINES);
    }

    @Test
    void the_diff_of_a_lower_suspect_is_repeated_beside_the_first() throws IOException {
        Scenario scenario =
                new Scenario().method("total", 1, 1).method("tax", 2, 2).line(2, "rate = 19;");
        browser.openInJenkins(scenario.failing("sums", 1, 2)
                .passing("fine", 2)
                .mutant(2, "`19` changed to `20`", "PP")
                .report());

        assertThat(browser.one("nav .diff ins mark").getText()).isEqualTo("20");
    }

    private static Report twoCausesAndAChange() {
        Scenario scenario =
                new Scenario().method("total", 1, 3).method("tax", 4, 6).passing("fine", 1, 4);
        scenario.failing("sums", 1, 2).failing("sumsAgain", 1, 2, 3).failing("taxes", 4, 5);
        return scenario.report()
                .with(new Changes(
                        Basis.OPTION,
                        HOSTILE,
                        "abc",
                        null,
                        List.of(new Changes.File(scenario.path, List.of(5), List.of(2))),
                        List.of(new Changes.Suspect(2, scenario.path, 5, 1, false, HOSTILE))));
    }

    @Test
    void each_cause_and_the_changed_lines_are_on_the_first_screen() throws IOException {
        browser.openInJenkins(twoCausesAndAChange());

        assertThat(browser.all(".cause .index .name"))
                .extracting(WebElement::getText)
                .containsExactly("Cart.total()", "Cart.tax()");
        assertThat(browser.one("#changes").getText())
                .contains("changed since " + HOSTILE, "Cart.java:5", "line rank 2");
        assertThat(browser.one("#changes").getRect().y).isLessThan(500);
        assertThat(browser.one("#B-suspect-1 .marked").getText()).contains("step(5);", "changed");
        assertThat(browser.one("#A-suspect-1 .marked").getText()).contains("step(2);", "lines removed above");
    }

    @Test
    void a_causes_card_says_when_the_environment_may_be_to_blame() throws IOException {
        Scenario scenario =
                new Scenario().method("total", 1, 3).method("send", 4, 6).passing("fine", 1, 4);
        int refused = scenario.exception("java.net.ConnectException", "refused", null, inCart("send", 5));
        browser.openInJenkins(scenario.failing("sums", 1, 2)
                .test("sends", Outcome.FAILED, refused, 4, 5)
                .report());

        assertThat(browser.all(".cause .warning"))
                .extracting(WebElement::getText)
                .anyMatch(text -> text.contains("may lie in the environment"));
    }

    @Test
    void stages_that_fell_short_are_named_on_the_page_and_in_the_summary() throws IOException {
        Scenario scenario = sevenSuspects();
        scenario.stages.add(new Stage(Stage.MUTATION, Stage.Status.PARTIAL, 3, "Time ran out."));
        scenario.stages.add(new Stage(Stage.DEPENDENCE, Stage.Status.FAILED, 1, "No hierarchy."));
        Report report = scenario.modelReport(Report.Level.MODERATE);
        browser.openInJenkins(report);

        assertThat(browser.one(".masthead").getText()).contains("2 stages incomplete");
        assertThat(browser.one("#stages").getDomProperty("textContent"))
                .containsSubsequence("cut short", "Time ran out.", "failed", "No hierarchy.");
        assertThat(MarkdownSummary.of(report, Repository.NONE))
                .contains("The mutation stage was cut short. The dependence stage failed.");
    }

    @Test
    void without_its_style_sheet_the_page_still_marks_the_lines() throws IOException {
        browser.openFromDisk(sevenSuspects().modelReport(Report.Level.STRONG));
        browser.evaluate("document.querySelector('link[rel=stylesheet]').remove()");

        assertThat(browser.one(".marked").getCssValue("background-color")).isEqualTo("rgba(0, 0, 0, 0)");
        assertThat(browser.one("#suspect-1 .marked").getText()).contains("\u25b8 4", "check(count < limit);");
    }

    @Test
    void under_the_jenkins_policy_control_characters_are_spelled_out_and_commands_stay_text() throws IOException {
        String odd = "\u001b[31m\0::error::##[error]<b>";
        Scenario scenario = new Scenario().method(odd, 1, 1).line(1, odd);
        scenario.path = "src/" + odd;
        int failure = scenario.exception("a.Failure", odd, null, inCart(odd, 1));
        browser.openInJenkins(scenario.test(odd, Outcome.FAILED, failure, 1).report());

        for (String place : List.of(".test .name", ".message", "nav .name", ".title .where", ".source code")) {
            assertThat(browser.one(place).getDomProperty("textContent"))
                    .as(place)
                    .contains("\\u001b[31m\\u0000::error::##[error]<b>");
        }
    }

    @ParameterizedTest
    @CsvSource({"360, light", "1280, dark"})
    void axe_finds_nothing_wrong_on_any_kind_of_page(int width, String scheme) throws IOException {
        browser.screen(width, 720, scheme);
        browser.openFromDisk(twoCausesAndAChange());
        assertThat(browser.accessibilityViolations()).isEmpty();

        Scenario scenario = sevenSuspects().line(2, "if (true) { // why");
        scenario.text = scenario.text.substring(0, scenario.text.indexOf("step(20)"));
        browser.openFromDisk(scenario.modelReport(Report.Level.MODERATE));
        browser.unfoldAll();
        assertThat(browser.accessibilityViolations()).isEmpty();

        browser.one(".title a").click();
        assertThat(browser.accessibilityViolations()).isEmpty();

        browser.evaluate("document.documentElement.lang = ''");
        assertThat(browser.accessibilityViolations()).as("axe is at work").hasSize(1);
    }

    @Test
    void a_trace_unfolds_from_the_keyboard() throws IOException {
        browser.openInJenkins(sevenSuspects().report());
        assertThat(browser.one(".trace").isDisplayed()).isFalse();

        browser.one("summary").sendKeys(Keys.ENTER);

        assertThat(browser.one(".trace").getText()).contains("at shop.Cart.total(Cart.java:4)");
    }

    @Test
    void markup_in_names_messages_paths_and_source_stays_text() throws IOException {
        Scenario scenario = new Scenario().method(HOSTILE, 1, 2);
        scenario.path = "src/" + HOSTILE + ".java";
        scenario.text = "a = 1; /* \u202e" + HOSTILE + " */\n\n\"" + HOSTILE + "\"" + HOSTILE + "\n";
        scenario.notes.add(HOSTILE);
        scenario.leftOut.add(new Manifest.LeftOut(
                HOSTILE, Manifest.Reason.NOT_REPRODUCED, Scenario.mismatch(Mismatch.Kind.TYPE, HOSTILE, HOSTILE)));
        scenario.stages.add(new Stage(HOSTILE, Stage.Status.FAILED, 1, HOSTILE));
        int failure = scenario.exception(
                HOSTILE, HOSTILE, null, new Failures.Frame(HOSTILE, HOSTILE, HOSTILE, 1), inCart(HOSTILE, 1));
        scenario.test(HOSTILE, Outcome.FAILED, failure, 1, 2).mutant(1, "`1` changed to `" + HOSTILE + "`", "P");

        // From a file there is no policy to hide a mistake.
        browser.openFromDisk(scenario.report());

        assertThat(browser.all("script, img, [onerror]")).isEmpty();
        for (String place : List.of(
                ".warning",
                ".test .name",
                ".message",
                ".trace",
                "nav .name",
                "h3",
                ".title .where",
                ".reasons .hint p",
                ".source code",
                "#left-out",
                ".compared .trace",
                "#notes",
                "#files",
                ".diff",
                "#stages")) {
            assertThat(browser.one(place).getDomProperty("textContent"))
                    .as(place)
                    .contains(HOSTILE);
        }
        assertThat(browser.one(".comment").getText()).startsWith("/* \\u202e</pre>");

        browser.one(".title a").click();
        assertThat(browser.all("script, img, [onerror]")).isEmpty();
        assertThat(browser.one(".where").getText()).contains(HOSTILE);
        assertThat(browser.one("#L1").getText()).contains(HOSTILE);

        browser.openFromDisk(Report.error(HOSTILE, List.of()));
        assertThat(browser.one(".error").getText()).isEqualTo(HOSTILE);
    }

    @ParameterizedTest
    @CsvSource({
        "360, light, 'rgba(245, 246, 248, 1)'",
        "360, dark, 'rgba(17, 20, 25, 1)'",
        "1280, dark, 'rgba(17, 20, 25, 1)'"
    })
    void the_page_fits_the_screen_and_follows_the_colour_scheme(int width, String scheme, String background)
            throws IOException {
        Scenario scenario = sevenSuspects().method("long".repeat(60), 20, 20).failing("long".repeat(60), 20);
        scenario.text = ("return \"" + "wide".repeat(60) + "\"; // why\n").repeat(Scenario.LINES);
        scenario.stages.add(new Stage(Stage.COVERAGE, Stage.Status.PARTIAL, 3, "word".repeat(60)));
        browser.screen(width, 720, scheme);
        browser.openInJenkins(scenario.modelReport(Report.Level.WEAK));
        browser.unfoldAll();

        assertThat(browser.one("body").getCssValue("background-color")).isEqualTo(background);
        assertThat(browser.overflowing("html, .panel")).isZero();
    }

    @Test
    void hundreds_of_failures_do_not_push_the_suspects_away() throws IOException {
        Scenario scenario = sevenSuspects();
        for (int test = 0; test < 600; test++) {
            scenario.test("row" + test, Outcome.FAILED, 0, 2, 3, 4);
        }
        browser.openInJenkins(scenario.report());

        assertThat(browser.one(".more > summary").getText()).isEqualTo("599 more failing tests");
        assertThat(browser.all(".test")).hasSize(Report.TRACED);
        assertThat(browser.one("#suspect-1").getRect().y).isLessThan(450);
    }

    @Test
    void a_run_without_a_failure_shows_no_suspect() throws IOException {
        Scenario scenario = new Scenario().passing("fine", 1);
        browser.openFromDisk(scenario.report());
        assertThat(browser.one(".green h1").getText()).isEqualTo("No test failed");

        scenario.leftOut.add(new Manifest.LeftOut("shop.CartTest.racy()", Manifest.Reason.NOT_REPRODUCED));
        browser.openFromDisk(scenario.report());
        assertThat(browser.one(".amber h1").getText()).isEqualTo("The failure did not come back");
        assertThat(browser.one("#left-out").getText()).contains("shop.CartTest.racy() failed in the build");
        assertThat(browser.all("#suspects")).isEmpty();
    }
}
