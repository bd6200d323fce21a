package io.github.deeprl4fl.driver.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.deeprl4fl.driver.run.TemporaryFolder;
import io.github.deeprl4fl.report.Changes;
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
    private static final Pattern NO_CODE =
            Pattern.compile("\\s*+(?:/\\*(?:(?!\\*/).)*+(?:\\*/)?\\s*+)*+(?://.*)?", Pattern.DOTALL);
    private static final Pattern STARRED = Pattern.compile("\\s*+\\*(?:[ /].*)?", Pattern.DOTALL);

    private LineDiff() {}

    /** Whether a line, counted from 0, is more than white space or a comment, by its looks. */
    static boolean isCode(List<String> text, int index) {
        int start = index;
        while (start >= 0 && STARRED.matcher(text.get(start)).matches()) {
            start--;
        }
        if (start == index) {
            return !NO_CODE.matcher(text.get(index)).matches();
        }
        // A star goes on with a comment, or with a product. A hunk may lack the line that tells which.
        return start < 0
                ? text.get(index).endsWith(";")
                : !text.get(start).strip().matches("/\\*(?!.*\\*/).*");
    }

    /** A file that is only in {@code before} may be the origin of one that is only in {@code after}. */
    static List<Changes.File> compare(
            Map<String, List<String>> before, Map<String, List<String>> after, Map<String, String> environment) {
        List<String> paths = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(path -> !after.containsKey(path) || !after.get(path).equals(before.get(path)))
                .toList();
        if (paths.isEmpty()) {
            return List.of();
        }
        try (TemporaryFolder copies = TemporaryFolder.named("diff")) {
            write(copies.path().resolve("before"), paths, before);
            write(copies.path().resolve("after"), paths, after);
            String command = "diff --no-index --unified=0 --inter-hunk-context=0 --find-renames -l5000"
                    + " --diff-filter=d --text --no-color --no-ext-diff --no-textconv before after";
            Git.Answer diff = new Git(copies.path(), environment).run("", command.split(" "));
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
                List<String> body = diff.subList(index + 1, diff.size());
                if (hasCode(body, "-") && !hasCode(body, "+")) {
                    current.removedBefore().add(first + Math.max(added, 1));
                }
            }
        }
        files.removeIf(file -> file.lines().isEmpty() && file.removedBefore().isEmpty());
        files.sort(Comparator.comparing(Changes.File::file));
        return files;
    }

    /** On one side of the hunk that these lines start with. */
    private static boolean hasCode(List<String> body, String sign) {
        List<String> side = body.stream()
                .takeWhile(line -> !line.startsWith("@@") && !line.startsWith("diff"))
                .filter(line -> line.startsWith(sign))
                .map(line -> line.substring(1))
                .toList();
        return IntStream.range(0, side.size()).anyMatch(index -> isCode(side, index));
    }

    private static void write(Path folder, List<String> paths, Map<String, List<String>> texts) throws IOException {
        Files.createDirectory(folder);
        for (int index = 0; index < paths.size(); index++) {
            List<String> lines = texts.get(paths.get(index));
            if (lines != null) {
                String text = lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
                Files.write(folder.resolve(Integer.toString(index)), text.getBytes(UTF_8));
            }
        }
    }
}
