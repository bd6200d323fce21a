package io.github.deeprl4fl.cli.mine;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import io.github.deeprl4fl.engine.CodeLine;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Carries labels from a file back to an earlier version of it. Each member is compared with its own earlier version, so
 * that a method which moved is found, and a new one is not taken for the method in whose place it stands.
 */
final class EarlierLines {
    private static final double RENAMED_SIMILARITY = 0.5;

    private final String path;
    private final List<Member> earlier;
    private final List<Member> later;

    /** The lines {@code from} up to {@code to} of an earlier member. A line that was added has none, but has a place. */
    private record Origin(List<CodeLine> member, int from, int to) {}

    /** @param path the file's, in the earlier version */
    EarlierLines(String path, List<CodeLine> earlier, List<CodeLine> later) {
        this.path = path;
        this.earlier = Member.allIn(earlier);
        this.later = Member.allIn(later);
    }

    /** Adds to {@code carried} what the labels of this one file come to, and says in how many members that lies. */
    long carry(Labels labels, Labels carried) {
        List<Origin> ofLines = labels.lines().stream()
                .flatMap(line -> originOf(line.line()).stream())
                .toList();
        List<Origin> ofOmissions = labels.omissions().stream()
                .flatMap(omission -> originOf(omission.after()).stream())
                .toList();
        ofLines.forEach(origin -> addLines(origin, carried));
        ofOmissions.forEach(origin -> addOmission(origin.member, origin.to, carried));
        return Stream.concat(ofLines.stream(), ofOmissions.stream())
                .map(origin -> origin.member.get(0).number())
                .distinct()
                .count();
    }

    private void addLines(Origin origin, Labels labels) {
        List<CodeLine> replaced = origin.member.subList(origin.from, origin.to).stream()
                .filter(line -> !line.isScaffold())
                .toList();
        replaced.forEach(line -> labels.lines().add(new Labels.Line(path, line.number())));
        if (replaced.isEmpty()) {
            addOmission(origin.member, origin.from, labels);
        }
    }

    /** The place is kept within the body, also where the lines around it took the place of a brace. */
    private void addOmission(List<CodeLine> member, int before, Labels labels) {
        for (int at = Math.max(1, Math.min(before, member.size() - 1)); at < member.size(); at++) {
            if (member.get(at).startsInCode()) {
                labels.omissions()
                        .add(new Labels.Omission(path, member.get(at - 1).number()));
                return;
            }
        }
    }

    private Optional<Origin> originOf(int number) {
        for (Member member : later) {
            int index = member.lines().stream().map(CodeLine::number).toList().indexOf(number);
            if (index >= 0) {
                return earlierVersionOf(member).map(old -> align(old.lines(), member.lines(), index));
            }
        }
        return Optional.empty();
    }

    /** By its signature. Failing that, among the members that are gone, by its name and then by its body. */
    private Optional<Member> earlierVersionOf(Member member) {
        Comparator<Member> similarity = Comparator.comparingDouble(member::similarityTo);
        List<Member> gone = earlier.stream()
                .filter(old -> later.stream().noneMatch(old::hasSignatureOf))
                .toList();
        return earlier.stream()
                .filter(member::hasSignatureOf)
                .max(similarity)
                .or(() -> gone.stream().filter(member::hasNameOf).max(similarity))
                .or(() -> gone.stream()
                        .filter(old -> member.similarityTo(old) > RENAMED_SIMILARITY)
                        .max(similarity));
    }

    private static Origin align(List<CodeLine> old, List<CodeLine> now, int index) {
        int shift = 0;
        for (AbstractDelta<List<String>> delta :
                DiffUtils.diff(keysOf(old), keysOf(now)).getDeltas()) {
            Chunk<List<String>> removed = delta.getSource();
            Chunk<List<String>> added = delta.getTarget();
            if (index < added.getPosition()) {
                break;
            }
            if (index < added.getPosition() + added.size()) {
                return new Origin(old, removed.getPosition(), removed.getPosition() + removed.size());
            }
            shift += removed.size() - added.size();
        }
        return new Origin(old, index + shift, index + shift + 1);
    }

    private static List<List<String>> keysOf(List<CodeLine> lines) {
        return lines.stream().map(CodeLine::key).toList();
    }
}
