package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Stage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The reports that are not made from a judgement: an empty one, and those that differ from another in some fields. */
final class ReportCopies {
    private ReportCopies() {}

    static Report error(String message, List<Stage> stages) {
        return new Report(
                Report.FORMAT_VERSION,
                Report.Status.ERROR,
                null,
                null,
                message,
                List.of(),
                0,
                List.of(),
                List.of(),
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                stages,
                null,
                null,
                null,
                List.of(),
                List.of());
    }

    static Report with(Report report, Changes found, String folder, List<Report.Warning> warnings) {
        return new Report(
                report.formatVersion(),
                report.status(),
                report.ranker(),
                report.device(),
                report.error(),
                warnings,
                report.passingTests(),
                report.failingTests(),
                report.verdicts(),
                folder,
                report.methods(),
                report.statements(),
                report.leftOut(),
                report.notes(),
                report.stages(),
                found,
                report.evidence(),
                report.rerun(),
                report.groups(),
                report.files());
    }

    static Report of(Report report, Report.Group group) {
        Map<Integer, Integer> places = new HashMap<>();
        group.tests().forEach(test -> places.put(test, places.size()));
        return new Report(
                report.formatVersion(),
                report.status(),
                report.ranker(),
                report.device(),
                report.error(),
                group.warnings(),
                report.passingTests(),
                group.tests().stream().map(report.failingTests()::get).toList(),
                report.verdicts().stream()
                        .map(verdict -> verdict.among(places))
                        .filter(verdict -> !verdict.tests().isEmpty())
                        .toList(),
                report.patchFolder(),
                group.methods(),
                group.statements(),
                report.leftOut(),
                report.notes(),
                report.stages(),
                report.changes(),
                group.evidence(),
                group.rerun(),
                List.of(),
                report.files());
    }
}
