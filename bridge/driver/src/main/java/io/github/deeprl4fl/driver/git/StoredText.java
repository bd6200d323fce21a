package io.github.deeprl4fl.driver.git;

import static io.github.deeprl4fl.driver.run.Secrets.MASK;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a committed file as the record would hold it, so that line ends, charsets and masks are no differences. */
final class StoredText {
    private StoredText() {}

    /** @param recorded the lines that the file will be compared with */
    static List<String> lines(byte[] stored, Collection<String> recorded) {
        List<String> lines = decode(stored, new HashSet<>(recorded));
        Set<String> present = new HashSet<>(lines);
        List<String> masked = recorded.stream()
                .filter(line -> line.contains(MASK) && !present.contains(line))
                .toList();
        if (masked.isEmpty()) {
            return lines;
        }
        Set<String> kept = new HashSet<>(recorded);
        return lines.stream()
                .map(line -> kept.contains(line) ? line : masked(line, masked))
                .toList();
    }

    /** Neither git nor the record names the charset, so it is the one under which most lines are still there. */
    private static List<String> decode(byte[] stored, Set<String> recorded) {
        List<String> best = split(stored, UTF_8);
        if (!hasStrangeLine(best, recorded)) {
            return best;
        }
        for (Charset charset : Stream.concat(Stream.of(ISO_8859_1), Charset.availableCharsets().values().stream())
                .toList()) {
            List<String> lines = split(stored, charset);
            if (shared(lines, recorded) > shared(best, recorded)) {
                best = lines;
                if (!hasStrangeLine(best, recorded)) {
                    break;
                }
            }
        }
        return best;
    }

    private static boolean hasStrangeLine(List<String> lines, Set<String> recorded) {
        return lines.stream()
                .anyMatch(line -> !recorded.contains(line) && line.chars().anyMatch(c -> c == 0 || c > 127));
    }

    private static long shared(List<String> lines, Set<String> recorded) {
        return lines.stream().distinct().filter(recorded::contains).count();
    }

    private static List<String> split(byte[] stored, Charset charset) {
        String text = new String(stored, charset);
        return (text.startsWith("\uFEFF") ? text.substring(1) : text).lines().toList();
    }

    /** The recorded line that is this one with a secret masked, or else this one. */
    private static String masked(String line, List<String> masked) {
        return masked.stream()
                .filter(candidate -> line.startsWith(candidate.substring(0, candidate.indexOf(MASK)))
                        && line.endsWith(candidate.substring(candidate.lastIndexOf(MASK) + MASK.length())))
                .findFirst()
                .orElse(line);
    }
}
