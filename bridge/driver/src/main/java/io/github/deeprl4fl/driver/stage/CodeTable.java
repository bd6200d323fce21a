package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.LineSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The record's files and methods, and the way to its ids from those of the code index, which follow load order. */
public final class CodeTable {
    private static final int ABSENT = -1;

    private final List<Code.SourceFile> files = new ArrayList<>();
    private final List<Code.Method> methods = new ArrayList<>();
    private final Map<String, Integer> fileIds = new HashMap<>();
    private final Map<Integer, Integer> methodIds = new HashMap<>();
    private final CodeIndex index;
    private final BitSet covered;
    private final Secrets secrets;
    private final int[] lineIds;

    /** @param onlyLines null for all; a method without any of them is listed only once its id is asked for */
    CodeTable(CodeIndex index, BitSet covered, BitSet onlyLines, BitSet suspects, Secrets secrets) {
        this.index = index;
        this.covered = covered;
        this.secrets = secrets;
        List<CodeIndex.Method> entered = index.methodsTouching(onlyLines == null ? covered : onlyLines).stream()
                .filter(method -> method.touches(covered))
                .toList();
        BitSet kept = new BitSet();
        entered.forEach(method -> Arrays.stream(method.lines()).forEach(kept::set));
        if (onlyLines != null) {
            kept.and(onlyLines);
        }
        lineIds = new int[kept.length()];
        Arrays.fill(lineIds, ABSENT);
        Map<Source, List<Integer>> linesOfFile = kept.stream()
                .boxed()
                .sorted(Comparator.comparing(index::line, CodeIndex.Line.BY_POSITION))
                .collect(Collectors.groupingBy(
                        line -> index.line(line).source(), LinkedHashMap::new, Collectors.toList()));
        int next = 0;
        for (Map.Entry<Source, List<Integer>> file : linesOfFile.entrySet()) {
            for (int line : file.getValue()) {
                lineIds[line] = next++;
            }
            int[] numbers = file.getValue().stream()
                    .mapToInt(line -> index.line(line).number())
                    .toArray();
            boolean suspect = file.getValue().stream().anyMatch(suspects::get);
            addFile(
                    file.getKey(),
                    Code.Role.MAIN,
                    numbers,
                    suspect
                            ? secrets.maskSource(
                                    file.getKey().path(), file.getKey().text().orElse(null))
                            : null);
        }
        entered.forEach(method -> method(method.id()));
    }

    void addTestFile(Source file) {
        if (!fileIds.containsKey(file.path())) {
            addFile(
                    file,
                    Code.Role.TEST,
                    new int[0],
                    secrets.maskSource(file.path(), file.text().orElse(null)));
        }
    }

    private void addFile(Source source, Code.Role role, int[] lines, String text) {
        fileIds.put(source.path(), files.size());
        files.add(new Code.SourceFile(source.path(), role, lines, text));
    }

    Code toRecord() {
        return new Code(files, methods);
    }

    int file(Source source) {
        return fileIds.get(source.path());
    }

    /** Only for one that {@link #hasMethod} knows. */
    public int method(int id) {
        if (methodIds.putIfAbsent(id, methods.size()) == null) {
            addMethod(index.method(id));
        }
        return methodIds.get(id);
    }

    private void addMethod(CodeIndex.Method method) {
        if (!fileIds.containsKey(method.source().path())) {
            addFile(method.source(), Code.Role.MAIN, new int[0], null);
        }
        methods.add(new Code.Method(
                file(method.source()),
                method.name().className(),
                method.name().name(),
                method.name().descriptor(),
                // What it inlined from another file is listed with the function there.
                lines(Arrays.stream(method.lines())
                        .filter(line -> index.line(line).source().equals(method.source())))));
    }

    /** Whether any test entered it. */
    public boolean hasMethod(int id) {
        return index.method(id).touches(covered);
    }

    public boolean hasLine(int id) {
        return id >= 0 && id < lineIds.length && lineIds[id] != ABSENT;
    }

    public int line(int id) {
        return lineIds[id];
    }

    public LineSet lines(IntStream ids) {
        return LineSet.of(ids.filter(this::hasLine).map(this::line).toArray());
    }
}
