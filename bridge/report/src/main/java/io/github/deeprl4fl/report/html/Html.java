package io.github.deeprl4fl.report.html;

import io.github.deeprl4fl.report.Words;
import java.util.stream.Stream;

/** A piece of markup. Anything given to it that is not itself {@code Html} is text, and is escaped. */
final class Html {
    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    /** Pieces, text, and iterables of either, in a row. Nulls are left out. */
    static Html of(Object... content) {
        StringBuilder markup = new StringBuilder();
        for (Object item : content) {
            append(markup, item);
        }
        return new Html(markup.toString());
    }

    /** An element, named with its classes as in a selector: {@code li.reason.hint}. */
    static Html tag(String selector, Object... content) {
        return element(selector).of(content);
    }

    static Element element(String selector) {
        String[] parts = selector.split("\\.", 2);
        Element element = new Element(parts[0], "");
        return parts.length == 1 ? element : element.with("class", parts[1].replace('.', ' '));
    }

    static Html link(String target, Object... content) {
        return element("a").with("href", target).of(content);
    }

    /** A name or a path that may wrap at its joints. */
    static Html breakable(String name) {
        String joints = name.contains("/") ? "(?<=/)" : "(?<=[._(])(?!\\))";
        return of(Stream.of(name.split(joints))
                .map(part -> of(part, element("wbr").empty()))
                .toList());
    }

    /** A sentence with code between backticks. */
    static Html prose(String text) {
        String[] parts = text.split("`", -1);
        if (parts.length % 2 == 0) {
            return of(text);
        }
        Object[] pieces = new Object[parts.length];
        for (int index = 0; index < parts.length; index++) {
            pieces[index] = index % 2 == 0 ? parts[index] : tag("code", parts[index]);
        }
        return of(pieces);
    }

    record Element(String name, String attributes) {
        Element with(String attribute, Object value) {
            return new Element(name, attributes + " " + attribute + "=\"" + escape(value.toString()) + "\"");
        }

        Html of(Object... content) {
            return new Html(empty() + Html.of(content).markup + "</" + name + ">");
        }

        Html empty() {
            return new Html("<" + name + attributes + ">");
        }
    }

    private static void append(StringBuilder markup, Object item) {
        if (item instanceof Html html) {
            markup.append(html.markup);
        } else if (item instanceof Iterable<?> items) {
            items.forEach(each -> append(markup, each));
        } else if (item != null) {
            markup.append(escape(item.toString()));
        }
    }

    private static String escape(String text) {
        return Words.visible(text.replace("\r\n", "\n"), true)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    @Override
    public String toString() {
        return markup;
    }
}
