package io.github.deeprl4fl.driver.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.deeprl4fl.driver.imports.ProbeTables.Table;
import io.github.deeprl4fl.driver.imports.SerFile.Hits;
import io.github.deeprl4fl.driver.imports.SerFile.Test;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Writes the three text files that GZoltar's own report, with its default settings, makes of a .ser file. */
final class TextReport {
    private static final int NO_COLUMN = -1;

    private final SerFile file;
    private final ProbeTables tables;
    private final List<String> spectra = new ArrayList<>();
    private final Map<String, int[]> columnsByHash = new HashMap<>();
    private final TreeSet<String> unknownClasses = new TreeSet<>();
    private final List<String> idleFailures = new ArrayList<>();
    private boolean someFailureRanCode;

    TextReport(SerFile file, ProbeTables tables) {
        this.file = file;
        this.tables = tables;
    }

    /** Returns what the reader of the report should know. */
    List<String> writeTo(Path folder) throws IOException {
        file.forEachTest(this::survey);
        if (spectra.isEmpty()) {
            throw file.refusal(
                    unknownClasses.isEmpty()
                            ? "it holds no coverage. Check which classes GZoltar includes."
                            : "its lines can be read only with the class files that ran, such as that of "
                                    + unknownClasses.first() + ". Name their folder with --classes.");
        }
        try (Writer names = open(folder.resolve("spectra.csv"));
                Writer matrix = open(folder.resolve("matrix.txt"));
                Writer tests = open(folder.resolve("tests.csv"))) {
            names.write("name\n" + String.join("\n", spectra) + "\n");
            tests.write("name,outcome,runtime,stacktrace\n");
            file.forEachTest(test -> write(test, matrix, tests));
        }
        List<String> notes = new ArrayList<>();
        if (!unknownClasses.isEmpty()) {
            notes.add(file.name() + " covers classes that are not among the main classes and were left out, such as "
                    + unknownClasses.first() + ".");
        }
        if (someFailureRanCode && !idleFailures.isEmpty()) {
            notes.add("Failing tests that ran no covered code were left out, such as " + idleFailures.get(0) + ".");
        }
        return notes;
    }

    private void survey(Test test) {
        test.classes().forEach(hits -> columnsByHash.computeIfAbsent(hits.hash(), any -> addColumns(hits)));
        if (test.failed() && rowOf(test).isEmpty()) {
            idleFailures.add(test.name());
        } else if (test.failed()) {
            someFailureRanCode = true;
        }
    }

    private int[] addColumns(Hits hits) {
        List<Table> namesakes;
        try {
            namesakes = tables.of(hits.className());
        } catch (Exception e) {
            throw file.refusal("GZoltar cannot read the class file of " + hits.className() + " (" + e
                    + "). Compile again, or import GZoltar's text report instead.");
        }
        if (namesakes.isEmpty()) {
            unknownClasses.add(hits.className());
            return new int[0];
        }
        Table table = namesakes.stream()
                .filter(each -> each.hash().equals(hits.hash()) && each.probes().size() == hits.probeCount())
                .findFirst()
                .orElseThrow(() -> file.refusal("it was made with another class file of " + hits.className()
                        + ". Use the classes of that run, or delete the file and run the tests with GZoltar again."));
        int[] columns = new int[hits.probeCount()];
        for (int i = 0; i < columns.length; i++) {
            String probe = table.probes().get(i);
            // A static initializer is credited to whichever test came first, which would mislead.
            columns[i] = probe.contains("#<clinit>(") ? NO_COLUMN : spectra.size();
            if (columns[i] != NO_COLUMN) {
                spectra.add(probe);
            }
        }
        return columns;
    }

    private BitSet rowOf(Test test) {
        BitSet row = new BitSet();
        for (Hits hits : test.classes()) {
            int[] columns = columnsByHash.get(hits.hash());
            hits.probes().stream()
                    .filter(probe -> probe < columns.length && columns[probe] != NO_COLUMN)
                    .forEach(probe -> row.set(columns[probe]));
        }
        return row;
    }

    private void write(Test test, Writer matrix, Writer tests) throws IOException {
        BitSet row = rowOf(test);
        // GZoltar drops every test that ran nothing. Here a red run must never come to look green that way.
        if (row.isEmpty() && (!test.failed() || someFailureRanCode)) {
            return;
        }
        StringBuilder cells = new StringBuilder();
        for (int column = 0; column < spectra.size(); column++) {
            cells.append(row.get(column) ? "1 " : "0 ");
        }
        matrix.append(cells).append(test.failed() ? "-\n" : "+\n");
        String listed = test.name() + (test.failed() ? ",FAIL," : ",PASS,") + test.nanos() + "," + test.trace();
        tests.append(listed.replaceAll("[\r\n]", " ")).append('\n');
    }

    /** Unlike the writer of {@link Files}, this one accepts half of a surrogate pair. */
    private static Writer open(Path file) throws IOException {
        return new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
    }
}
