package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.report.Scenario.lines;
import static io.github.deeprl4fl.report.Search.inCart;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Hunk;
import io.github.deeprl4fl.record.Undoing;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

class VerdictPageTest extends InBrowser {
    private static final String HOSTILE = "</code><script>document.title=1</script><img src=x onerror=\"a\">&amp;'";

    private final Scenario scenario =
            new Scenario().method("total", 1, 20).failing("sums", lines(1, 20)).passing("fine", 1, 2);
    private final Search search = new Search();

    @Test
    void the_first_screen_has_the_change_with_the_test_and_the_command_beside_it() throws IOException {
        browser.openInJenkins(search.undo(List.of(0), inCart(4, "rate = 19;", "rate = 20;"))
                .in(scenario)
                .report());

        assertThat(browser.one("main h2").getText()).isEqualTo("A change to Cart.java broke 1 test");
        assertThat(browser.all(".hunk .diff code"))
                .map(WebElement::getText)
                .containsExactly("rate = 19;", "rate = 20;");
        assertThat(browser.one(".hunk").getText()).contains("commit 4f2a9c1");
        assertThat(browser.one(".undo a").getDomAttribute("href")).isEqualTo("undo-1.patch");
        Rectangle hunk = browser.one(".hunk").getRect();
        Rectangle test = browser.one(".verdict .test").getRect();
        assertThat(test.y).isEqualTo(hunk.y);
        assertThat(test.x).isGreaterThan(hunk.x + hunk.width);
        assertThat(browser.one(".command").getRect().y)
                .isLessThan(400)
                .isLessThan(browser.one("#suspects").getRect().y);

        browser.one(".hunk a").click();
        assertThat(browser.one("tr:target").getText()).contains("step(4);");
    }

    @Test
    void methods_are_folded_away_when_the_cause_is_a_resource() throws IOException {
        search.undo(List.of(0), Search.hunk(Hunk.Role.RESOURCE, "rates.properties", 2, "tax=19", "tax=20"));
        browser.openInJenkins(search.in(scenario).report());

        assertThat(browser.one("main").getText())
                .contains("outside the main code")
                .doesNotContain("Cart.total()", "ead these first");
    }

    @Test
    void any_text_stays_text_and_fits_a_phone_in_the_dark() throws IOException {
        scenario.failing("old", 30).method("tax", 30, 30).passing(HOSTILE, 1);
        Search hostile = new Search(HOSTILE);
        hostile.otherTests = new Undoing.OtherTests(1, 1, List.of(3), List.of());
        Hunk large = inCart(2, HOSTILE, ("wide".repeat(60) + "\n").repeat(14));
        Hunk small = Search.hunk(Hunk.Role.BUILD, HOSTILE, 1, "a", HOSTILE);
        hostile.undo(List.of(0), large, small, small, small).giveUp(2, HOSTILE);
        browser.screen(360, 720, "dark");

        // From a file there is no policy to hide a mistake.
        browser.openFromDisk(hostile.in(scenario).report());
        browser.unfoldAll();

        assertThat(browser.all("script, img, [onerror]")).isEmpty();
        for (String place :
                List.of("#verdict-1 .lead", ".hunk del", ".more .hunk .where", ".others", "#verdict-2 .lead")) {
            assertThat(browser.one(place).getDomProperty("textContent"))
                    .as(place)
                    .contains(HOSTILE);
        }
        assertThat(browser.overflowing("html, .panel, .diff")).isZero();
        assertThat(browser.accessibilityViolations()).isEmpty();
    }
}
