package io.github.deeprl4fl.driver.publish;

import io.github.deeprl4fl.driver.git.Checkout;
import io.github.deeprl4fl.report.BestRanks;
import io.github.deeprl4fl.report.Changes;
import io.github.deeprl4fl.report.Report;
import java.nio.file.Path;

/**
 * Where a record's sources are, and what to compare them with.
 *
 * @param changedSince null for the default
 * @param fresh whether the record was just made. An older one may be behind HEAD, so its differences from HEAD are not
 *     uncommitted changes
 */
public record Origin(Path root, String changedSince, boolean fresh) {
    Report withChanges(Report report, Checkout checkout) {
        Changes changes = checkout.changes(changedSince, BestRanks.of(report));
        return changes == null || !fresh && changes.basis() == Changes.Basis.UNCOMMITTED
                ? report
                : report.with(changes);
    }
}
