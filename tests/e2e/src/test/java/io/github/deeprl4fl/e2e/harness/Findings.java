package io.github.deeprl4fl.e2e.harness;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;

/** What a run says about each line of source, which tests name by its comment. */
public final class Findings {
    /** A ranked statement, with the text of its first line. */
    public record Suspect(String file, String text, String method, int rank, int failing, int passing) {}

    public record Change(String text, String change) {}

    private record Statement(String file, int line, int method, int rank, int failing, int passing) {}

    private record Ranked(String ranker, List<Report.Method> methods, List<Statement> statements) {}

    private record SourceFile(String path, int[] lines, String text) {
        /** Throws for a line that the file does not have. */
        String line(int number) {
            return text.lines().toList().get(number - 1).strip();
        }
    }

    private record Code(List<SourceFile> files) {}

    private record Mutant(int line, String change) {}

    public final String ranker;
    public final List<Suspect> suspects = new ArrayList<>();
    public final List<Change> mutants = new ArrayList<>();
    public final Path folder;

    public Findings(Build build) throws IOException {
        this(build.reportFolder(), build.reportFolder());
    }

    private Findings(Path folder, Path recordFolder) throws IOException {
        this.folder = folder;
        Ranked report = new Gson().fromJson(Files.readString(folder.resolve("report.json")), Ranked.class);
        ranker = report.ranker;
        List<SourceFile> files = read(recordFolder, "code.json", Code.class).files;
        for (Statement ranked : report.statements) {
            SourceFile file = files.stream()
                    .filter(it -> it.path.equals(ranked.file))
                    .findFirst()
                    .orElseThrow();
            String method = report.methods.get(ranked.method).name();
            suspects.add(new Suspect(
                    ranked.file, file.line(ranked.line), method, ranked.rank, ranked.failing, ranked.passing));
        }
        List<String> textOfId = new ArrayList<>();
        for (SourceFile file : files) {
            for (int number : file.lines) {
                textOfId.add(file.text == null ? null : file.line(number));
            }
        }
        for (Mutant mutant : read(recordFolder, "mutants.json", Mutant[].class)) {
            mutants.add(new Change(textOfId.get(mutant.line), mutant.change));
        }
    }

    /** The same record, ranked again as on a processor for which there is no native library. */
    public static Findings onArm(Build build, Path out) throws Exception {
        String record = build.reportFolder().resolve("record.zip").toString();
        String command = Sandbox.CHECKOUT.resolve("dist/bin/deeprl4fl").toString();
        build.project
                .start(List.of(
                        "env", "DEEPRL4FL_OPTS=-Dos.arch=aarch64", command, "rank", record, "--out", out.toString()))
                .succeeds();
        return new Findings(out, build.reportFolder());
    }

    private static <T> T read(Path folder, String entry, Class<T> type) throws IOException {
        try (ZipFile zip = new ZipFile(folder.resolve("record.zip").toFile())) {
            return new Gson()
                    .fromJson(
                            new InputStreamReader(zip.getInputStream(zip.getEntry(entry)), StandardCharsets.UTF_8),
                            type);
        }
    }

    public Suspect at(String code) {
        return suspects.stream()
                .filter(suspect -> suspect.text.endsWith(code))
                .findFirst()
                .orElseThrow(() -> new AssertionError(code + " is not ranked in " + suspects));
    }

    /** The text of the ranked lines in the files whose path ends so. */
    public List<String> rankedIn(String file) {
        return suspects.stream()
                .filter(suspect -> suspect.file.endsWith(file))
                .map(Suspect::text)
                .toList();
    }

    public List<String> changesAt(String code) {
        return mutants.stream()
                .filter(mutant -> mutant.text.endsWith(code))
                .map(Change::change)
                .toList();
    }
}
