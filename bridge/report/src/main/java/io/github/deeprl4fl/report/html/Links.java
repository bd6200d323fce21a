package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.breakable;

import io.github.deeprl4fl.report.Report;
import io.github.deeprl4fl.report.Words;
import java.util.HashMap;
import java.util.Map;

/** The address of each source file's page, from the report's folder. */
record Links(Map<String, String> addresses) {
    static final String FOLDER = "report-files";

    private static final int LONGEST_NAME = 60;

    /** The number keeps namesakes apart, and the user's text is cut down to what is safe in any file system. */
    static Links toAll(Report report) {
        Map<String, String> addresses = new HashMap<>();
        for (Report.SourceFile file : report.files()) {
            String name = Words.fileName(file.path()).replaceAll("[^A-Za-z0-9]+", "_");
            String page = (addresses.size() + 1) + "-" + name.substring(0, Math.min(LONGEST_NAME, name.length()));
            addresses.put(file.path(), FOLDER + "/" + page + ".html");
        }
        return new Links(addresses);
    }

    static boolean isPageName(String name) {
        return name.matches("\\d+-\\w*\\.html");
    }

    /** The content alone where the file has no page. */
    Html to(String file, int line, Object... content) {
        return addresses.containsKey(file) ? Html.link(addresses.get(file) + "#L" + line, content) : Html.of(content);
    }

    Html place(String file, int line) {
        return to(file, line, breakable(file + ":" + line));
    }

    Html shortPlace(String file, int line) {
        return to(file, line, Words.fileName(file), ":", line);
    }
}
