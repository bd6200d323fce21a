package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.report.Scenario.inCart;
import static io.github.deeprl4fl.report.Scenario.inTest;
import static io.github.deeprl4fl.report.Scenario.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.Stage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class BrowserTest {
    private static final String HOSTILE =
            "</pre></title><script>document.title=1</script><img src=x onerror=\"document.title=1\">&amp;'";

    /** The lowest WCAG contrast ratio between any text and what lies behind it. */
    private static final String LOWEST_CONTRAST = """
            const luminance = colour => colour.match(/[\\d.]+/g).slice(0, 3).map(c => c / 255)
                .map(c => c <= 0.03928 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
                .reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0) + 0.05;
            const behind = e => { const c = getComputedStyle(e).backgroundColor;
                return c === 'rgba(0, 0, 0, 0)' ? behind(e.parentElement) : c; };
            return Math.min(...[...document.body.querySelectorAll('*')]
                .filter(e => [...e.childNodes].some(n => n.nodeType === 3 && n.data.trim()))
                .map(e => luminance(getComputedStyle(e).color) / luminance(behind(e)))
                .map(ratio => Math.max(ratio, 1 / ratio)));
            """;

    private static Browser browser;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browser = new Browser(folder);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void use_a_laptop() {
        browser.screen(1280, 720, "light");
    }

    private static Scenario sevenSuspects() {
        Scenario scenario = new Scenario().method("total", 2, 6);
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
        browser.openInJenkins(sevenSuspects().report());

        assertThat(browser.one("h1").getText()).isEqualTo("1 of 8 tests failed");
        assertThat(browser.one(".message").getText()).isEqualTo("IllegalStateException: no stock");
        assertThat(browser.all("nav li")).hasSize(5).allMatch(item -> item.getRect().y + item.getRect().height <= 720);
        assertThat(browser.one("#suspect-1 li.hint").getText())
                .startsWith("Hint at line 4, < changed to <=: 1 of 1 failing test passes");
        assertThat(browser.all("#suspect-1 .marked code"))
                .extracting(WebElement::getText)
                .containsExactly("step(4);");
        assertThat(browser.one(".marked").getCssValue("background-color")).isEqualTo("rgba(255, 244, 214, 1)");
        assertThat(browser.all("#further li")).hasSize(2);
        assertThat(browser.all("script, style, [style]")).isEmpty();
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
        scenario.path = "src/" + HOSTILE;
        scenario.text = HOSTILE + "\n/* \u202e" + HOSTILE + " */ \"" + HOSTILE + "\"\n";
        scenario.notes.add(HOSTILE);
        scenario.leftOut.add(new Manifest.LeftOut(HOSTILE, Manifest.Reason.FLAKY));
        scenario.stages.add(new Stage(HOSTILE, Stage.Status.FAILED, 1, HOSTILE));
        int failure = scenario.exception(
                HOSTILE, HOSTILE, null, new Failures.Frame(HOSTILE, HOSTILE, HOSTILE, 1), inCart(HOSTILE, 1));
        scenario.test(HOSTILE, Outcome.FAILED, failure, 1, 2).mutant(1, "`" + HOSTILE + "` " + HOSTILE, "P");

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
                ".reasons .hint code",
                ".source code",
                "#left-out",
                "#notes",
                "#stages")) {
            assertThat(browser.one(place).getDomProperty("textContent"))
                    .as(place)
                    .contains(HOSTILE);
        }
        assertThat(browser.one(".comment").getText()).startsWith("/* \\u202e</pre>");

        browser.openFromDisk(Report.error(HOSTILE, List.of()));
        assertThat(browser.one(".error").getText()).isEqualTo(HOSTILE);
    }

    @ParameterizedTest
    @CsvSource({
        "360, light, 'rgba(245, 246, 248, 1)'",
        "360, dark, 'rgba(17, 20, 25, 1)'",
        "1280, dark, 'rgba(17, 20, 25, 1)'"
    })
    void the_page_fits_the_screen_and_can_be_read_in_either_scheme(int width, String scheme, String background)
            throws IOException {
        Scenario scenario = sevenSuspects().method("long".repeat(60), 20, 20).failing("long".repeat(60), 20);
        scenario.text = ("return \"" + "wide".repeat(60) + "\"; // why\n").repeat(Scenario.LINES);
        scenario.stages.add(new Stage(Stage.COVERAGE, Stage.Status.PARTIAL, 3, "word".repeat(60)));
        browser.screen(width, 720, scheme);
        browser.openInJenkins(scenario.report());

        assertThat(browser.one("body").getCssValue("background-color")).isEqualTo(background);
        assertThat(
                        browser.evaluate(
                                "return [...document.querySelectorAll('html, .panel')].filter(e => e.scrollWidth > e.clientWidth).length"))
                .isEqualTo(0L);
        assertThat(((Number) browser.evaluate(LOWEST_CONTRAST)).doubleValue()).isGreaterThanOrEqualTo(4.5);
    }

    @Test
    void hundreds_of_failures_do_not_push_the_suspects_away() throws IOException {
        Scenario scenario = sevenSuspects();
        for (int test = 0; test < 600; test++) {
            scenario.failing("row" + test, 2, 3, 4);
        }
        browser.openInJenkins(scenario.report());

        assertThat(browser.one(".more > summary").getText()).isEqualTo("598 more failing tests");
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
