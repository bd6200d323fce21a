package io.github.deeprl4fl.cli.mine;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import io.github.deeprl4fl.engine.CodeLine;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.engine.Syntax;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a fix changed in one file's code, and so which lines of the faulty version are to blame. */
final class SourceDiff {
    /** Beyond this many lines that only one side has, a file counts as rewritten, and is not worth aligning. */
    private static final int REWRITE = 1000;

    private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

    private final List<CodeLine> faulty;
    private final List<CodeLine> fixed;
    private final List<Hunk> hunks;

    /** {@code at} is the index in the faulty version at which it starts. */
    private record Hunk(int at, List<CodeLine> removed, List<CodeLine> added) {
        boolean differsIn(Predicate<String> counts) {
            return !tokens(removed)
                    .filter(counts)
                    .toList()
                    .equals(tokens(added).filter(counts).toList());
        }

        boolean changesStatements() {
            return differsIn(token -> !token.equals("{") && !token.equals("}"))
                    && Stream.concat(removed.stream(), added.stream()).anyMatch(line -> !line.isScaffold());
        }
    }

    private SourceDiff(List<CodeLine> faulty, List<CodeLine> fixed) {
        this.faulty = faulty;
        this.fixed = fixed;
        hunks = isEmpty() ? List.of() : align();
    }

    /** Empty if either version is too much for the parser. A syntax error is not. */
    static Optional<SourceDiff> of(byte[] faultySource, byte[] fixedSource) {
        return codeLines(faultySource)
                .flatMap(faulty -> codeLines(fixedSource).map(fixed -> new SourceDiff(faulty, fixed)));
    }

    static Optional<List<CodeLine>> codeLines(byte[] source) {
        Core.require();
        return Syntax.codeLines(text(source));
    }

    /**
     * The charset is unknown, but all that Java is written in agree with ASCII on the syntax. So each other byte becomes
     * a letter of its own, which may stand in a name too.
     */
    private static String text(byte[] source) {
        String bytes = new String(source, StandardCharsets.ISO_8859_1);
        StringBuilder text = new StringBuilder(source.length);
        bytes.chars()
                .skip(bytes.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 0)
                .forEach(next -> text.append((char) (next < 0x80 ? next : next + 0x80)));
        return text.toString().replace("\r\n", "\n").replace('\r', '\n');
    }

    boolean isEmpty() {
        return tokens(faulty).toList().equals(tokens(fixed).toList());
    }

    /** The lines removed and the lines added, apart from lone braces and the like. */
    long size() {
        return substantial()
                .flatMap(hunk -> Stream.concat(hunk.removed.stream(), hunk.added.stream()))
                .filter(line -> !line.isScaffold())
                .count();
    }

    boolean addsApi() {
        return fixed.stream().filter(CodeLine::declaresApi).count()
                > faulty.stream().filter(CodeLine::declaresApi).count();
    }

    /** The lines that the fix changed or removed. */
    List<Integer> changedLines() {
        return substantial()
                .flatMap(hunk -> hunk.removed.stream())
                .filter(line -> !line.isScaffold())
                .map(CodeLine::number)
                .toList();
    }

    /** The lines after which the fix put statements into a method that was already there. */
    List<Integer> omissions() {
        return placesOf(substantial().filter(hunk -> hunk.removed.stream().allMatch(CodeLine::isScaffold)));
    }

    /** The lines after which nothing that runs changed, as with braces. That is style, unless a fix did no more. */
    List<Integer> regroupings() {
        return placesOf(hunks.stream().filter(hunk -> !hunk.changesStatements() && hunk.differsIn(token -> true)));
    }

    /** The same for one change made on two branches, wherever in the file it came to lie. */
    List<List<String>> fingerprint() {
        return hunks.stream()
                .flatMap(hunk -> Stream.of(faulty.subList(Math.max(0, hunk.at - 2), hunk.at), hunk.removed, hunk.added))
                .map(lines -> tokens(lines).toList())
                .toList();
    }

    private Stream<Hunk> substantial() {
        return hunks.stream().filter(Hunk::changesStatements);
    }

    private List<Integer> placesOf(Stream<Hunk> chosen) {
        return chosen.filter(hunk -> isInCode(hunk.at))
                .map(hunk -> faulty.get(hunk.at - 1).number())
                .toList();
    }

    private List<Hunk> align() {
        List<List<String>> before = faulty.stream().map(CodeLine::key).toList();
        List<List<String>> after = fixed.stream().map(CodeLine::key).toList();
        if (countAbsent(before, after) + countAbsent(after, before) > REWRITE) {
            return List.of(new Hunk(0, faulty, fixed));
        }
        List<Hunk> found = new ArrayList<>();
        int settled = 0;
        for (AbstractDelta<List<String>> delta : DiffUtils.diff(before, after).getDeltas()) {
            int from = delta.getSource().getPosition();
            int to = delta.getTarget().getPosition();
            int removed = delta.getSource().size();
            int added = delta.getTarget().size();
            int up = removed == 0
                    ? slide(fixed, to, added, from - settled)
                    : added == 0 ? slide(faulty, from, removed, from - settled) : 0;
            settled = from - up + removed;
            found.add(new Hunk(from - up, faulty.subList(from - up, settled), fixed.subList(to - up, to - up + added)));
        }
        return joined(found);
    }

    /** A closing brace that both versions happen to have can cut one change in two, and make its tail an omission. */
    private List<Hunk> joined(List<Hunk> parts) {
        List<Hunk> whole = new ArrayList<>();
        for (Hunk part : parts) {
            Hunk last = whole.isEmpty() ? null : whole.get(whole.size() - 1);
            List<CodeLine> gap = last == null ? null : faulty.subList(last.at + last.removed.size(), part.at);
            if (gap != null
                    && last.changesStatements()
                    && part.changesStatements()
                    && gap.stream().allMatch(CodeLine::isScaffold)
                    && isInCode(part.at)) {
                whole.set(
                        whole.size() - 1,
                        new Hunk(
                                last.at, concat(last.removed, gap, part.removed), concat(last.added, gap, part.added)));
            } else {
                whole.add(part);
            }
        }
        return whole;
    }

    private static List<CodeLine> concat(List<CodeLine> first, List<CodeLine> gap, List<CodeLine> last) {
        return Stream.of(first, gap, last).flatMap(List::stream).toList();
    }

    private boolean isInCode(int index) {
        return index < faulty.size() && faulty.get(index).startsInCode();
    }

    /**
     * A block that starts like the lines after it fits in several places, and the diff takes the last. This says how
     * far above that the outermost lies, so that a new method is not taken for an insertion into its neighbour.
     */
    private static int slide(List<CodeLine> lines, int start, int length, int room) {
        int best = 0;
        for (int up = 1; up <= room; up++) {
            CodeLine first = lines.get(start - up);
            if (!first.key().equals(lines.get(start - up + length).key())) {
                break;
            }
            best = first.depth() < lines.get(start - best).depth() ? up : best;
        }
        return best;
    }

    private static long countAbsent(List<List<String>> lines, List<List<String>> others) {
        Set<List<String>> present = new HashSet<>(others);
        return lines.stream().filter(line -> !present.contains(line)).count();
    }

    private static Stream<String> tokens(List<CodeLine> lines) {
        return lines.stream().flatMap(line -> line.tokens().stream());
    }
}
