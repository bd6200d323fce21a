package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where a fix changed the code, in the line numbers of the faulty version. */
record Labels(List<Line> lines, List<Omission> omissions) {
    record Line(String file, int line) {}

    record Omission(String file, int after) {}

    static Labels of(Map<String, SourceDiff> diffs) {
        Labels labels = new Labels(new ArrayList<>(), new ArrayList<>());
        diffs.forEach((file, diff) -> {
            diff.changedLines().forEach(line -> labels.lines.add(new Line(file, line)));
            diff.omissions().forEach(line -> labels.omissions.add(new Omission(file, line)));
        });
        if (diffs.values().stream().allMatch(diff -> diff.size() == 0)) {
            diffs.forEach(
                    (file, diff) -> diff.regroupings().forEach(line -> labels.omissions.add(new Omission(file, line))));
        }
        return labels;
    }

    boolean isEmpty() {
        return lines.isEmpty() && omissions.isEmpty();
    }

    List<String> files() {
        return Stream.concat(lines.stream().map(Line::file), omissions.stream().map(Omission::file))
                .distinct()
                .toList();
    }

    Labels in(String file) {
        return new Labels(
                lines.stream().filter(line -> line.file.equals(file)).toList(),
                omissions.stream()
                        .filter(omission -> omission.file.equals(file))
                        .toList());
    }

    Labels distinct() {
        return new Labels(
                lines.stream().distinct().toList(),
                omissions.stream().distinct().toList());
    }

    boolean lieInAFileThatFailingTestsRan(RunRecord record) {
        List<String> files = files();
        List<Code.Line> byId = record.code().lines();
        return record.failingTests().stream()
                .flatMapToInt(test -> test.lines().ids())
                .anyMatch(id -> files.contains(
                        record.code().files().get(byId.get(id).file()).path()));
    }
}
