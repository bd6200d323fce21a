package io.github.deeprl4fl.driver.results;

import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.results.BuildCase.Verdict;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the JUnit XML that the build wrote. A stale or damaged file counts as none, so its tests are simply run. */
public final class BuildResults {
    /** Gradle lists each failure that a test collected. */
    private static final int MOST_FAILURES_OF_A_TEST = 8;

    /** The parser may hand over a stack trace in any number of pieces. */
    private static final int LONGEST_TRACE = 3 * BoundedXml.KEPT_AT_EACH_END;

    private BuildResults() {}

    /** The cases of each file that the suite wrote, by the class that the file is named after. */
    public static Map<String, List<BuildCase>> of(Suite suite, List<Suite> all, FileTime lastChange) {
        List<String> suffixesInFolder = all.stream()
                .filter(other -> Objects.equals(other.results, suite.results))
                .map(BuildResults::suffix)
                .toList();
        String own = suffix(suite);
        Map<String, List<BuildCase>> results = new TreeMap<>();
        Predicate<String> isOwn = file -> suffixesInFolder.stream()
                .filter(suffix -> !suffix.isEmpty() && file.endsWith("-" + suffix))
                .max(Comparator.comparingInt(String::length))
                .orElse("")
                .equals(own);
        read(suite.results, isOwn, lastChange, new FailureMemoryLimit(all.size()))
                .forEach((file, cases) -> results.put(
                        withoutEnd(file, "-" + own),
                        cases.stream()
                                .map(result -> result.inClass(withoutEnd(result.className(), "(" + own + ")")))
                                .map(result -> result.named(withoutTarget(result.name(), suite)))
                                .toList()));
        return results;
    }

    private static String suffix(Suite suite) {
        return Objects.requireNonNullElse(suite.resultsSuffix, "");
    }

    /** Kotlin Multiplatform adds the target to each name, as in {@code total[jvm]}, and starts the task's name with it. */
    private static String withoutTarget(String name, Suite suite) {
        String target = name.replaceFirst("(?s).*\\[(\\p{L}\\w*)]$|.*", "$1");
        boolean isTarget = !target.isEmpty() && suite.name.matches(".*:" + Pattern.quote(target) + "\\w*Test");
        return isTarget ? withoutEnd(name, "[" + target + "]") : name;
    }

    private static String withoutEnd(String text, String end) {
        return text.endsWith(end) ? text.substring(0, text.length() - end.length()) : text;
    }

    private static Map<String, List<BuildCase>> read(
            String folder, Predicate<String> isOwn, FileTime lastChange, FailureMemoryLimit memory) {
        Map<String, List<BuildCase>> results = new TreeMap<>();
        if (folder == null || !Files.isDirectory(Path.of(folder))) {
            return results;
        }
        XMLInputFactory xml = XMLInputFactory.newDefaultFactory();
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (Stream<Path> files = Files.list(Path.of(folder))) {
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString();
                String className = name.replaceAll("^TEST-|\\.xml$", "");
                if (name.endsWith(".xml")
                        && isOwn.test(className)
                        && Files.isRegularFile(file)
                        && Files.getLastModifiedTime(file).compareTo(lastChange) >= 0) {
                    results.put(className, casesOf(file, className, xml, memory));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return results;
    }

    private static List<BuildCase> casesOf(Path file, String fileClass, XMLInputFactory xml, FailureMemoryLimit memory)
            throws IOException {
        List<BuildCase> cases = new ArrayList<>();
        try (InputStream in = new BoundedXml(Files.newInputStream(file))) {
            XMLStreamReader reader = xml.createXMLStreamReader(in);
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamConstants.START_ELEMENT
                        && reader.getLocalName().equals("testcase")) {
                    cases.add(readCase(reader, fileClass, memory));
                }
            }
            return cases;
        } catch (XMLStreamException truncated) {
            return List.of();
        }
    }

    private static BuildCase readCase(XMLStreamReader reader, String fileClass, FailureMemoryLimit memory)
            throws XMLStreamException {
        String className = attribute(reader, "classname", fileClass);
        String name = attribute(reader, "name", "");
        double seconds = seconds(reader.getAttributeValue(null, "time"));
        Verdict verdict = Verdict.PASSED;
        List<Thrown> failures = new ArrayList<>();
        for (int depth = 1; depth > 0; ) {
            int event = reader.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT && isFailure(reader.getLocalName())) {
                verdict = Verdict.FAILED;
                Thrown failure = readFailure(reader);
                if (failures.size() < MOST_FAILURES_OF_A_TEST) {
                    failures.add(memory.keep(failure, className));
                }
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                verdict = switch (reader.getLocalName()) {
                    case "flakyFailure", "flakyError" -> verdict == Verdict.FAILED ? verdict : Verdict.FLAKY;
                    case "skipped" -> Verdict.SKIPPED;
                    default -> verdict;
                };
            }
        }
        return new BuildCase(className, name, verdict, seconds, verdict == Verdict.FAILED ? failures : List.of());
    }

    private static boolean isFailure(String element) {
        return element.equals("failure") || element.equals("error");
    }

    private static Thrown readFailure(XMLStreamReader reader) throws XMLStreamException {
        String type = attribute(reader, "type", "");
        String message = attribute(reader, "message", "");
        StringBuilder trace = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            reader.next();
            depth += reader.isStartElement() ? 1 : reader.isEndElement() ? -1 : 0;
            if (reader.isCharacters() && trace.length() < LONGEST_TRACE) {
                trace.append(reader.getText());
            }
        }
        return PrintedFailure.read(type, message, trace.toString());
    }

    private static String attribute(XMLStreamReader reader, String name, String fallback) {
        return Objects.requireNonNullElse(reader.getAttributeValue(null, name), fallback);
    }

    /** Surefire 2 groups thousands with commas. */
    private static double seconds(String time) {
        try {
            return time == null ? 0 : Double.parseDouble(time.replace(",", ""));
        } catch (NumberFormatException e) {
            return 0;
        }
    }
}
