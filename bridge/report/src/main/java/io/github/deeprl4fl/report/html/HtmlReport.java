package io.github.deeprl4fl.report.html;

import io.github.deeprl4fl.record.AtomicFile;
import io.github.deeprl4fl.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The pages. They have no script, inline style or data URI, since Jenkins's default policy allows none of them. */
public final class HtmlReport {
    public static final String PAGE = "index.html";
    public static final String STYLESHEET = "report.css";

    /** For all pages together, with room for the stylesheet. */
    private static final int MOST_BYTES = 9_500_000;

    private HtmlReport() {}

    /** The first page comes last, so that whoever finds it finds what it links to. */
    public static void write(Report report, Path folder) throws IOException {
        String fullyLinked = new FirstPage(report, Links.toAll(report)).render();
        FilePages files = new FilePages(report, MOST_BYTES - Page.bytes(fullyLinked));
        write(folder.resolve(STYLESHEET), stylesheet());
        for (Map.Entry<String, String> page : files.byAddress().entrySet()) {
            write(folder.resolve(page.getKey()), page.getValue());
        }
        write(folder.resolve(PAGE), new FirstPage(report, files.links()).render());
    }

    /** Removes what {@link #write} wrote, and nothing else. */
    public static void clear(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        Files.deleteIfExists(folder.resolve(PAGE));
        Files.deleteIfExists(folder.resolve(STYLESHEET));
        Path pages = folder.resolve(Links.FOLDER);
        if (Files.isDirectory(pages)) {
            List<Path> all;
            try (Stream<Path> listed = Files.list(pages)) {
                all = listed.toList();
            }
            List<Path> ours = all.stream()
                    .filter(file -> Links.isPageName(file.getFileName().toString()))
                    .toList();
            for (Path page : ours) {
                Files.deleteIfExists(page);
            }
            if (ours.size() == all.size() && !Files.isSymbolicLink(pages)) {
                Files.delete(pages);
            }
        }
    }

    private static void write(Path file, String text) throws IOException {
        AtomicFile.write(file, stream -> stream.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static String stylesheet() throws IOException {
        try (InputStream in = HtmlReport.class.getResourceAsStream(STYLESHEET)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
