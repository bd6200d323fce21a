package io.github.deeprl4fl.bench.row;

import io.github.deeprl4fl.bench.Settings;
import io.github.deeprl4fl.bench.subject.Shape;
import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.bench.subject.Suite;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The comparisons, each with its default rounds and subjects. */
public enum Row {
    MUTATION("Mutant-test executions", 3, Shape.SMALL),
    LOOPS("Executions with endless mutants", 2, Shape.LOOPS),
    COVERAGE("Per-test coverage", 3, Shape.SMALL, Shape.MANY),
    PEER("Coverage beside a peer", 3, Shape.JUNIT4),
    QUICK("Ranking without mutants", 3, Shape.SMALL),
    BUDGET("A default run", 1, Shape.SLOW),
    RANKING("Features and CNN", 3),
    SHORTLIST("A shortlist in mid-run", 3, Shape.LARGE),
    EDITS("Time to a verdict", 3),
    VALUES("Values and slice", 3),
    SCALING("Ten times the size", 2, Shape.MANY, Shape.LARGE);

    public final String work;
    private final int rounds;
    private final List<Shape> shapes;

    Row(String work, int rounds, Shape... shapes) {
        this.work = work;
        this.rounds = rounds;
        this.shapes = List.of(shapes);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The other rows are about what only the generator can arrange. */
    public boolean suitsAnyProject() {
        return this != LOOPS
                && this != RANKING
                && this != SHORTLIST
                && this != SCALING
                && this != EDITS
                && this != VALUES;
    }

    public List<String> subjects(Settings settings) {
        if (this == RANKING) {
            return List.of(SizeRows.SYNTHETIC);
        }
        if (this == EDITS) {
            return List.of(EditsRow.SUBJECT);
        }
        if (this == VALUES) {
            return List.of(ValuesRow.SUBJECT);
        }
        if (settings.project() != null && suitsAnyProject()) {
            return List.of(Subjects.GIVEN);
        }
        List<Shape> chosen = settings.shapes().isEmpty() ? shapes : settings.shapes();
        return chosen.stream()
                .filter(shape -> suitsAnyProject() || shapes.contains(shape))
                .map(Shape::label)
                .toList();
    }

    public List<Result> measure(Settings settings, Subjects subjects, String name) throws IOException {
        int count = Objects.requireNonNullElse(settings.rounds(), rounds);
        SizeRows sizes = new SizeRows(settings, work, count);
        if (this == RANKING) {
            return sizes.ranking();
        }
        if (this == EDITS) {
            return new EditsRow(settings).measure(work, count);
        }
        if (this == VALUES) {
            return new ValuesRow(settings, work, count).measure();
        }
        Subject subject = subjects.get(name);
        if (!subject.isRed() && (this == MUTATION || this == BUDGET)) {
            return List.of(Result.notMeasured(work, subject.name(), "No test fails. Break a line of the project."));
        }
        if (this != QUICK && this != BUDGET && !subject.suites().stream().allMatch(Suite::knowsItsClassPath)) {
            return List.of(Result.notMeasured(
                    work, subject.name(), "The results lack the tests' class path. Use Surefire 2.22 or later."));
        }
        SuiteRows suite = new SuiteRows(settings, subject, work, count);
        MutationRow mutation = new MutationRow(settings, subject);
        return switch (this) {
            case MUTATION -> List.of(mutation.measure(work, settings.mutantsOr(800), count, Target.atLeast(10)));
            case LOOPS -> List.of(mutation.measure(work, settings.mutantsOr(400), count, Target.atLeast(10)));
            case COVERAGE -> List.of(suite.besideAPlainRun());
            case PEER -> List.of(suite.besideAPeer());
            case QUICK -> List.of(suite.besideMavenTest());
            case BUDGET -> List.of(suite.besideTheBudget());
            case SHORTLIST -> List.of(sizes.shortlist(subject, settings.mutantsOr(200)));
            default -> sizes.scaling(subject, subjects.get(Shape.SMALL.label()), settings.mutantsOr(200));
        };
    }
}
