package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.record.Mismatch;
import io.github.deeprl4fl.report.ComparedFailure;
import java.util.ArrayList;
import java.util.List;

/** Both failures of a test that failed differently when it was run again. */
final class MismatchPanel {
    private MismatchPanel() {}

    /** Empty for null. */
    static Html render(Mismatch mismatch) {
        return Html.of(ComparedFailure.of(mismatch).stream()
                .map(failure -> tag("div.compared", tag("p.quiet", failure.where()), tag("pre.trace", trace(failure))))
                .toList());
    }

    private static List<Html> trace(ComparedFailure failure) {
        List<Html> trace = new ArrayList<>();
        for (Mismatch.Thrown thrown : failure.exceptions()) {
            String heading = ComparedFailure.heading(thrown.type(), thrown.message());
            trace.add(tag("span.exception", trace.isEmpty() ? "" : "Caused by: ", heading, "\n"));
            thrown.frames().forEach(frame -> trace.add(Html.of("    at ", frame, "\n")));
        }
        return trace;
    }
}
