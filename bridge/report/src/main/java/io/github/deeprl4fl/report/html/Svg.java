package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.element;
import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A drawing with a row for each of some lines. It stands in the page itself, so the stylesheet gives its colours. */
final class Svg {
    static final int CELL = 14;
    static final int TOP = 18;
    static final int GUTTER = 52;

    private static final int WIDTH = 760;
    private static final double CHARACTER = 6.7;

    private final int rows;
    private final List<Html> parts = new ArrayList<>();
    private final Map<String, StringBuilder> paths = new TreeMap<>();

    Svg(int rows) {
        this.rows = rows;
    }

    static int y(int row) {
        return TOP + row * CELL;
    }

    /** Shapes of one style share an element, which keeps a matrix small. They are drawn in their styles' order. */
    void path(String style, String data) {
        paths.computeIfAbsent(style, key -> new StringBuilder()).append(data);
    }

    void box(String style, int x, int y, int width, int height) {
        path(style, "M" + x + " " + y + "h" + width + "v" + height + "h-" + width + "z");
    }

    void cell(String style, int x, int row) {
        box(style, x, y(row), CELL - 1, CELL - 1);
    }

    /** A cell whose kind shows by its shape too. */
    void cell(String style, int x, int row, Symbol symbol) {
        cell(style, x, row);
        path("symbol", "M" + x + " " + y(row) + symbol.strokes);
    }

    /** Row -1 is for headings. */
    void text(String style, int x, int row, Object text) {
        parts.add(element("text." + style)
                .with("x", x)
                .with("y", y(row) + CELL - 4)
                .of(text));
    }

    /** The line's number on the left and some words about it from {@code x} on. */
    void label(int row, int line, boolean marked, int x, String words) {
        String style = marked ? "best" : "plain";
        text(style + ".end", GUTTER - 8, row, (marked ? "\u25b8" : "") + line);
        if (!words.isEmpty()) {
            text(style, x, row, Words.clip(words, (int) ((WIDTH - x) / CHARACTER)));
        }
    }

    /** What shows when the pointer rests on a column. */
    void tooltip(int x, String text) {
        parts.add(element("rect.tip")
                .with("x", x)
                .with("y", TOP)
                .with("width", CELL)
                .with("height", rows * CELL)
                .of(tag("title", text)));
    }

    /** A narrow screen scrolls it, so the keyboard must be able to reach it. */
    Html render(String alternative) {
        Html drawing = element("svg")
                .with("role", "img")
                .with("aria-label", alternative)
                .with("width", WIDTH)
                .with("height", y(rows) + 2)
                .of(shapes(), parts);
        return element("div.drawing").with("tabindex", 0).of(drawing);
    }

    /** One cell, for a legend. */
    static Html sample(String style, Symbol symbol) {
        Svg svg = new Svg(1);
        svg.cell(style, 0, 0, symbol);
        return element("svg.sample")
                .with("aria-hidden", true)
                .with("viewBox", "0 " + TOP + " 13 13")
                .of(svg.shapes());
    }

    private List<Html> shapes() {
        return paths.entrySet().stream()
                .map(path -> element("path." + path.getKey())
                        .with("d", path.getValue())
                        .of())
                .toList();
    }

    enum Symbol {
        NONE(""),
        CROSS("m3.5 3.5l6 6m0-6l-6 6"),
        TICK("m3 7l2.5 2.5l4.5-6"),
        RING("m4 6.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0"),
        SLASH("m4 9l5-5");

        private final String strokes;

        Symbol(String strokes) {
            this.strokes = strokes;
        }
    }
}
