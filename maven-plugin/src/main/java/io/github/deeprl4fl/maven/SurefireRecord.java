package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.codehaus.plexus.util.xml.pull.MXParser;
import org.codehaus.plexus.util.xml.pull.XmlPullParser;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** Reads from Surefire's results what the tests last ran with. */
final class SurefireRecord {
    private static final String CLASS_PATH = "surefire.test.class.path";

    private SurefireRecord() {}

    /** With the module path. Empty if there are no results, or they do not say. */
    static Optional<List<File>> classPathOf(Suite suite) {
        String ending = suite.resultsSuffix == null ? ".xml" : "-" + suite.resultsSuffix + ".xml";
        File[] results =
                new File(suite.results).listFiles((folder, name) -> name.startsWith("TEST-") && name.endsWith(ending));
        return Arrays.stream(results == null ? new File[0] : results)
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .limit(1)
                .map(SurefireRecord::properties)
                .filter(properties -> properties.get(CLASS_PATH) != null)
                .findFirst()
                .map(properties -> {
                    String paths = properties.get(CLASS_PATH)
                            + File.pathSeparator
                            + properties.getOrDefault("jdk.module.path", "");
                    List<File> entries = new ArrayList<>();
                    Arrays.stream(paths.split(File.pathSeparator))
                            .map(File::new)
                            .forEach(entries::add);
                    return entries;
                });
    }

    /** They come before the tests, whose output can be huge. */
    private static Map<String, String> properties(File results) {
        Map<String, String> properties = new HashMap<>();
        try (Reader in = Files.newBufferedReader(results.toPath(), StandardCharsets.UTF_8)) {
            XmlPullParser xml = new MXParser();
            xml.setInput(in);
            while (xml.next() != XmlPullParser.END_DOCUMENT && !"testcase".equals(xml.getName())) {
                if (xml.getEventType() == XmlPullParser.START_TAG
                        && xml.getName().equals("property")) {
                    properties.put(xml.getAttributeValue(null, "name"), xml.getAttributeValue(null, "value"));
                }
            }
        } catch (IOException | XmlPullParserException truncated) {
            // What came before the damage still holds.
        }
        return properties;
    }
}
