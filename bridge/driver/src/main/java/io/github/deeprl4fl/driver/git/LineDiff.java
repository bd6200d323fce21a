package io.github.deeprl4fl.driver.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.deeprl4fl.report.Changes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares two sets of texts with git's own diff, so that marks and renames agree with a pull request's. It works on
 * numbered copies outside the repository, out of reach of its index, filters and attributes.
 */
final class LineDiff {
    private static final Pattern FILE = Pattern.compile("diff --git .*\\D(\\d+)");
    private static final Pattern HUNK = Pattern.compile("@@ -\\S+ \\+(\\d+)(?:,(\\d+))? @@.*", Pattern.DOTALL);
    private static final Pattern NO_CODE = Pattern.compile("\\s*(?:(?://|/\\*|\\*(?:[ /]|$)).*)?", Pattern.DOTALL);

    private LineDiff() {}

    /** Whether the line is more than white space or a comment, by its looks. */
    static boolean isCode(String line) {
        return !NO_CODE.matcher(line).matches();
    }

    /** A file that is only in {@code before} may be the origin of one that is only in {@code after}. */
    static List<Changes.File> compare(
            Map<String, List<String>> before, Map<String, List<String>> after, Map<String, String> environment)
            throws Git.Failure {
        List<String> paths = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(path -> !after.containsKey(path) || !after.get(path).equals(before.get(path)))
                .toList();
        if (paths.isEmpty()) {
            return List.of();
        }
        try (Copies copies = new Copies(Files.createTempDirectory("deeprl4fl-diff-"))) {
            copies.write("before", paths, before);
            copies.write("after", paths, after);
            String command = "diff --no-index --unified=0 --inter-hunk-context=0 --find-renames -l5000"
                    + " --diff-filter=d --text --no-color --no-ext-diff --no-textconv before after";
            Git.Answer diff = new Git(copies.folder, environment).run("", command.split(" "));
            if (diff.status() > 1) {
                throw diff.failure();
            }
            return parse(diff.text().lines().toList(), paths);
        } catch (IOException e) {
            throw new Git.Failure("The temporary folder cannot be written to (" + e + ").");
        }
    }

    private static List<Changes.File> parse(List<String> diff, List<String> paths) {
        List<Changes.File> files = new ArrayList<>();
        for (int index = 0; index < diff.size(); index++) {
            Matcher file = FILE.matcher(diff.get(index));
            Matcher hunk = HUNK.matcher(diff.get(index));
            if (file.matches()) {
                String path = paths.get(Integer.parseInt(file.group(1)));
                files.add(new Changes.File(path, new ArrayList<>(), new ArrayList<>()));
            } else if (hunk.matches()) {
                Changes.File current = files.get(files.size() - 1);
                int first = Integer.parseInt(hunk.group(1));
                int added = hunk.group(2) == null ? 1 : Integer.parseInt(hunk.group(2));
                IntStream.range(first, first + added).forEach(current.lines()::add);
                if (added == 0 && removesCode(diff.subList(index + 1, diff.size()))) {
                    current.removedBefore().add(first + 1);
                }
            }
        }
        files.removeIf(file -> file.lines().isEmpty() && file.removedBefore().isEmpty());
        files.sort(Comparator.comparing(Changes.File::file));
        return files;
    }

    private static boolean removesCode(List<String> hunk) {
        return hunk.stream().takeWhile(line -> line.startsWith("-")).anyMatch(line -> isCode(line.substring(1)));
    }

    private record Copies(Path folder) implements AutoCloseable {
        void write(String side, List<String> paths, Map<String, List<String>> texts) throws IOException {
            Path files = Files.createDirectory(folder.resolve(side));
            for (int index = 0; index < paths.size(); index++) {
                List<String> lines = texts.get(paths.get(index));
                if (lines != null) {
                    String text = lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
                    Files.write(files.resolve(Integer.toString(index)), text.getBytes(UTF_8));
                }
            }
        }

        @Override
        public void close() throws IOException {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }
}
