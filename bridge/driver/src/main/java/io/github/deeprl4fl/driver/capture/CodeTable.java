package io.github.deeprl4fl.driver.capture;

import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.coverage.CodeIndex;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.LineSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The record's files and methods, and the way to its ids from those of the code index, which follow load order. */
final class CodeTable {
    private static final int ABSENT = -1;

    private final List<Code.SourceFile> files = new ArrayList<>();
    private final List<Code.Method> methods = new ArrayList<>();
    private final Map<String, Integer> fileIds = new HashMap<>();
    private final Map<Integer, Integer> methodIds = new HashMap<>();
    private final int[] lineIds;

    CodeTable(CodeIndex index, BitSet covered, BitSet suspects, Collection<Source> testFiles, Secrets secrets) {
        List<CodeIndex.Method> entered = index.methodsTouching(covered);
        BitSet kept = new BitSet();
        entered.forEach(method -> Arrays.stream(method.lines()).forEach(kept::set));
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
                    suspect ? secrets.maskSource(file.getKey().text().orElse(null)) : null);
        }
        for (Source file : testFiles) {
            if (!fileIds.containsKey(file.path())) {
                addFile(
                        file,
                        Code.Role.TEST,
                        new int[0],
                        secrets.maskSource(file.text().orElse(null)));
            }
        }
        for (CodeIndex.Method method : entered) {
            methodIds.put(method.id(), methods.size());
            methods.add(new Code.Method(
                    file(method.source()),
                    method.name().className(),
                    method.name().name(),
                    method.name().descriptor(),
                    // What it inlined from another file is listed with the function there.
                    lines(Arrays.stream(method.lines())
                            .filter(line -> index.line(line).source().equals(method.source())))));
        }
    }

    private void addFile(Source source, Code.Role role, int[] lines, String text) {
        fileIds.put(source.path(), files.size());
        files.add(new Code.SourceFile(source.path(), role, lines, text));
    }

    Code code() {
        return new Code(files, methods);
    }

    int file(Source source) {
        return fileIds.get(source.path());
    }

    int method(int id) {
        return methodIds.get(id);
    }

    boolean hasMethod(int id) {
        return methodIds.containsKey(id);
    }

    boolean hasLine(int id) {
        return id >= 0 && id < lineIds.length && lineIds[id] != ABSENT;
    }

    int line(int id) {
        return lineIds[id];
    }

    LineSet lines(IntStream ids) {
        return LineSet.of(ids.filter(this::hasLine).map(this::line).toArray());
    }
}
