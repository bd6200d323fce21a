package io.github.deeprl4fl.bench.peer;

import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RecordException;
import io.github.deeprl4fl.record.RecordReader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Properties;
import org.pitest.classpath.CodeSource;
import org.pitest.coverage.CoverageDatabase;
import org.pitest.mutationtest.build.DefaultTestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiserFactory;

/**
 * A PIT plugin that only takes work away: of the tests that PIT would run against a mutant, it keeps those that a
 * record ran against it. PIT skips a mutant with none.
 */
public final class SameCells implements TestPrioritiserFactory {
    static final String RECORD_PROPERTY = "bench.record";

    @Override
    public String description() {
        return "The cells of a DeepRL4FL record";
    }

    @Override
    public TestPrioritiser makeTestPrioritiser(Properties any, CodeSource code, CoverageDatabase coverage) {
        Map<Cells.Key, Map<String, Outcome>> ours = read();
        TestPrioritiser stock = new DefaultTestPrioritiser(coverage);
        return mutation -> {
            Cells.Key key = Cells.Key.ofPit(
                    mutation.getClassName().asJavaName(),
                    mutation.getMethod() + mutation.getId().getLocation().getMethodDesc(),
                    mutation.getMutator(),
                    Collections.min(mutation.getId().getIndexes()));
            Map<String, Outcome> tests = ours.getOrDefault(key, Map.of());
            return stock.assignTests(mutation).stream()
                    .filter(test -> tests.containsKey(Cells.testOfPit(test.getName())))
                    .toList();
        };
    }

    private static Map<Cells.Key, Map<String, Outcome>> read() {
        try {
            return Cells.ofPassingTests(RecordReader.read(Path.of(System.getProperty(RECORD_PROPERTY))));
        } catch (RecordException e) {
            throw new IllegalStateException(e);
        }
    }
}
