package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.record.Values.Kind.ARGUMENT;
import static io.github.deeprl4fl.record.Values.Kind.CONDITION;
import static io.github.deeprl4fl.record.Values.Kind.LOCAL;
import static io.github.deeprl4fl.record.Values.Kind.RETURN;
import static io.github.deeprl4fl.report.Scenario.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.record.Values;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

class ValuesPageTest extends InBrowser {
    private static final String HOSTILE = "</samp><script>document.title=1</script><img src=x onerror=\"a\">&amp;'";

    private final Scenario scenario =
            new Scenario().method("total", 1, 6).passing("fine", 1, 3, 4, 5, 6).failing("sums", lines(1, 6));

    private List<String> texts(String selector) {
        return browser.all(selector).stream()
                .filter(WebElement::isDisplayed)
                .map(WebElement::getText)
                .toList();
    }

    @Test
    void under_the_jenkins_policy_values_stand_beside_their_lines_in_the_card_and_on_the_files_page()
            throws IOException {
        new Traced(0).call(0, 1, 1).value(1, ARGUMENT, "units", "5").in(scenario);
        new Traced(1)
                .comparedWith(0)
                .call(0, 3, 7)
                .value(1, ARGUMENT, "units", "500")
                .value(2, LOCAL, "units", "500")
                .value(2, Values.Kind.RESULT, "isLarge()", "true")
                .value(2, CONDITION, "cart.isLarge()", "true")
                .loop(3, "i", List.of("1", "2", "3"), "500", 7)
                .value(4, RETURN, "return", "45")
                .failsBy(4)
                .edge(2, Values.Link.SKIPPED, 4)
                .origin(4)
                .in(scenario);
        browser.openInJenkins(scenario.report());
        List<String> values = List.of(
                "units = 500 passing: 5", "cart.isLarge() is true", "i = 1, 2, 3 ... 500 (7 times)", "returns 45");
        String caption = "Values in CartTest.sums() (call 3 of 7). Compared with the passing CartTest.fine().";

        assertThat(texts(".values li")).isEqualTo(values);
        assertThat(texts(".differs")).containsExactly(values.get(0));
        assertThat(browser.one(".caption").getText()).startsWith(caption);
        Rectangle code = browser.one(".source code").getRect();
        assertThat(browser.one(".values").getRect().x).isGreaterThan(code.x + code.width);
        assertThat(texts("tr:has(.slice) > :first-child")).containsExactly("\u25b8 2\u2022", "4\u2022");
        browser.one(".reasons summary").sendKeys(Keys.ENTER);
        assertThat(texts(".steps li").get(1))
                .containsSubsequence("skipped a write that", "Cart.java:4 would have read");
        assertThat(browser.one("p.origin").getText())
                .isEqualTo("The wrong value first appeared at Cart.java:4: step(4);");

        browser.one("p.origin a").sendKeys(Keys.ENTER);

        assertThat(browser.one("tr:target").getText()).contains("wrong value starts here", "returns 45");
        assertThat(texts(".values li")).isEqualTo(values);
        assertThat(texts(".caption")).containsExactly(caption);
        assertThat(browser.all(".slice")).hasSize(2);
    }

    @Test
    void what_is_much_is_folded_and_what_differs_stays_in_view() throws IOException {
        new Traced(0).call(0, 1, 1).value(3, LOCAL, "f", "0").in(scenario);
        Traced traced = new Traced(1).comparedWith(0).call(0, 1, 1);
        traced.value(3, LOCAL, "stream", "Head");
        List.of("a", "b", "c", "d", "e", "f").forEach(name -> traced.value(3, LOCAL, name, "1"));
        new Traced(2)
                .call(0, 1, 1)
                .value(3, LOCAL, "z", "2")
                .in(traced.in(scenario).failing("sumsAgain", lines(1, 6)));
        browser.openInJenkins(scenario.report());
        assertThat(texts(".values b")).hasSize(4);
        assertThat(texts(".differs")).containsExactly("f = 1 passing: 0");

        assertThat(browser.one(".folded summary").getText()).isEqualTo("stream, d, e");
        browser.one(".folded summary").sendKeys(Keys.ENTER);
        browser.one(".other-tests summary").sendKeys(Keys.ENTER);

        assertThat(texts(".folded li")).containsExactly("stream = Head", "d = 1", "e = 1");
        assertThat(browser.one(".other-tests").getText()).contains("CartTest.sumsAgain()", "no passing call", "z = 2");
    }

    @Test
    void any_value_stays_text_and_fits_a_phone_in_the_dark() throws IOException {
        scenario.text = scenario.text.substring(0, scenario.text.indexOf("step(8)"));
        scenario.passing(HOSTILE, 1);
        new Traced(2).call(0, 1, 1).value(2, LOCAL, HOSTILE, HOSTILE).in(scenario);
        new Traced(1)
                .comparedWith(2)
                .call(0, 1, 1)
                .value(2, LOCAL, HOSTILE, HOSTILE + "\n\u202e")
                .value(2, LOCAL, "wide", "wide".repeat(200))
                .value(3, CONDITION, HOSTILE, "false")
                .failsBy(2)
                .origin(new Values.Origin(true, 1, null, HOSTILE))
                .in(scenario);
        browser.screen(360, 720, "dark");

        // From a file there is no policy to hide a mistake.
        browser.openFromDisk(scenario.report());
        assertThat(browser.one("p.origin").getText()).contains(HOSTILE);
        assertIsSound();
        browser.one("p.origin a").click();
        assertIsSound();
    }

    private void assertIsSound() throws IOException {
        browser.unfoldAll();
        assertThat(browser.all("script, img, [onerror]")).isEmpty();
        assertThat(browser.one(".differs").getText())
                .isEqualTo(HOSTILE + " = " + HOSTILE + "\\n\\u202e passing: " + HOSTILE);
        assertThat(browser.one(".caption").getText()).contains(HOSTILE);
        assertThat(browser.overflowing("html, .panel")).isZero();
        assertThat(browser.accessibilityViolations()).isEmpty();
    }
}
