package io.github.deeprl4fl.driver.pit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.MethodId;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** PIT's own command line and runner, with our mutators and filters, on a JUnit 4 suite. */
public final class StockPit {
    private static final String JARS = "(pitest|asm|jopt-simple|commons-text|commons-lang3|antlr|stringtemplate)-.*";

    public record Key(MethodId method, String mutator, int index) {}

    /** Tests are named as in a record. */
    public record Verdict(String status, Set<String> killing, Set<String> succeeding) {}

    private StockPit() {}

    public static Map<Key, Verdict> run(List<String> projectClassPath, String classes, String tests, Path folder)
            throws Exception {
        List<String> classPath = new ArrayList<>(projectClassPath);
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> Path.of(entry).getFileName().toString().matches(JARS))
                .forEach(classPath::add);
        Path log = Files.createDirectories(folder).resolve("pit.log");
        Process pit = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        String.join(File.pathSeparator, classPath),
                        "org.pitest.mutationtest.commandline.MutationCoverageReport",
                        "--targetClasses=" + classes,
                        "--targetTests=" + tests,
                        "--mutators=" + String.join(",", Mutators.FAMILIES),
                        "--features=" + String.join(",", Mutations.FEATURES),
                        "--detectInlinedCode=true",
                        "--fullMutationMatrix=true",
                        "--outputFormats=XML",
                        "--timeoutConst=10000",
                        "--sourceDirs=" + folder,
                        "--reportDir=" + folder)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertThat(pit.waitFor()).as(() -> read(log)).isZero();
        return verdicts(folder.resolve("mutations.xml"));
    }

    public static Map<Key, Verdict> verdicts(Path report) throws Exception {
        Mutators mutators = new Mutators();
        NodeList mutations = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.toFile())
                .getElementsByTagName("mutation");
        Map<Key, Verdict> verdicts = new HashMap<>();
        for (int i = 0; i < mutations.getLength(); i++) {
            Element mutation = (Element) mutations.item(i);
            NodeList indexes = mutation.getElementsByTagName("index");
            Key key = new Key(
                    new MethodId(
                            text(mutation, "mutatedClass"),
                            text(mutation, "mutatedMethod"),
                            text(mutation, "methodDescription")),
                    mutators.nameOf(text(mutation, "mutator")),
                    IntStream.range(0, indexes.getLength())
                            .map(each -> Integer.parseInt(indexes.item(each).getTextContent()))
                            .min()
                            .orElseThrow());
            verdicts.put(
                    key,
                    new Verdict(
                            mutation.getAttribute("status"),
                            tests(mutation, "killingTests"),
                            tests(mutation, "succeedingTests")));
        }
        return verdicts;
    }

    private static Set<String> tests(Element mutation, String list) {
        return Arrays.stream(text(mutation, list).split("\\|"))
                .filter(name -> !name.isEmpty())
                .map(name -> name.replaceFirst("\\(.*\\)$", "()"))
                .collect(Collectors.toSet());
    }

    private static String text(Element mutation, String child) {
        return mutation.getElementsByTagName(child).item(0).getTextContent();
    }

    private static String read(Path log) {
        return org.assertj.core.util.Files.contentOf(log.toFile(), "UTF-8");
    }
}
