package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.element;
import static io.github.deeprl4fl.report.html.Html.tag;

import java.nio.charset.StandardCharsets;

/** What surrounds the body of every page. */
final class Page {
    private Page() {}

    /** {@code root} leads from the page to the report's folder. */
    static String of(String title, String root, Html... body) {
        Html head = tag(
                "head",
                element("meta").with("charset", "utf-8").empty(),
                element("meta")
                        .with("name", "viewport")
                        .with("content", "width=device-width, initial-scale=1")
                        .empty(),
                tag("title", title, " - DeepRL4FL"),
                element("link")
                        .with("rel", "stylesheet")
                        .with("href", root + HtmlReport.STYLESHEET)
                        .empty());
        return "<!DOCTYPE html>\n" + element("html").with("lang", "en").of(head, tag("body", (Object[]) body)) + "\n";
    }

    static int bytes(String page) {
        return page.getBytes(StandardCharsets.UTF_8).length;
    }
}
