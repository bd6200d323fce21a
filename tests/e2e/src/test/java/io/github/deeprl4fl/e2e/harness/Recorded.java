package io.github.deeprl4fl.e2e.harness;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** What record.zip says of tests and mutants, read without any of the product's code. */
public final class Recorded {
    private record LeftOut(String name, String reason) {}

    private record Manifest(List<LeftOut> leftOut) {}

    private record SourceFile(String path, List<Integer> lines) {}

    private record Code(List<SourceFile> files) {}

    private record Test(String name, String outcome) {}

    private record Execution(int test, String outcome) {}

    private record Mutant(int line, String mutator, List<Execution> runs) {}

    private final Build build;
    private final Map<String, String> entries;
    private final List<Test> tests;

    public Recorded(Build build) throws IOException {
        this.build = build;
        entries = unpacked(build.reportFolder().resolve("record.zip"));
        tests = List.of(read("tests.json", Test[].class));
    }

    /** The text of every file in the folder, and of every entry of its archives. */
    public static Map<String, String> everythingIn(Path folder) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = folder.relativize(file).toString();
                texts.put(name, new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
                unpacked(file).forEach((entry, text) -> texts.put(name + "/" + entry, text));
            }
        }
        return texts;
    }

    private static Map<String, String> unpacked(Path zip) throws IOException {
        Map<String, String> texts = new HashMap<>();
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                texts.put(entry.getName(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return texts;
    }

    private <T> T read(String entry, Class<T> type) {
        return new Gson().fromJson(entries.get(entry), type);
    }

    /** The outcome of each test whose name starts like this, by the rest of its name. */
    public Map<String, String> outcomes(String start) {
        Map<String, String> outcomes = new TreeMap<>();
        tests.stream()
                .filter(test -> test.name.startsWith(start))
                .forEach(test -> outcomes.put(test.name.substring(start.length()), test.outcome));
        return outcomes;
    }

    public Map<String, String> leftOut() {
        Map<String, String> reasons = new TreeMap<>();
        read("manifest.json", Manifest.class).leftOut.forEach(test -> reasons.put(test.name, test.reason));
        return reasons;
    }

    /** For each such mutant of the line with this comment, the outcome of each test that met it. */
    public List<Map<String, String>> mutants(String file, String comment, String mutators) throws IOException {
        List<String> lines = read("code.json", Code.class).files.stream()
                .flatMap(source -> source.lines.stream().map(line -> source.path + ":" + line))
                .toList();
        String wanted = file + ":" + build.project.lineOf(file, "// " + comment);
        List<Map<String, String>> found = new ArrayList<>();
        for (Mutant mutant : read("mutants.json", Mutant[].class)) {
            if (lines.get(mutant.line).equals(wanted) && mutant.mutator.matches(mutators)) {
                Map<String, String> outcomes = new TreeMap<>();
                mutant.runs.forEach(run -> outcomes.put(tests.get(run.test).name, run.outcome));
                found.add(outcomes);
            }
        }
        return found;
    }
}
