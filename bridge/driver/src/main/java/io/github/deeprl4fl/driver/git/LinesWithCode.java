package io.github.deeprl4fl.driver.git;

import io.github.deeprl4fl.engine.Syntax;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tells which lines of some files are more than white space or a comment. A file is parsed when first asked about. */
final class LinesWithCode {
    private final Map<String, List<String>> texts;
    private final Map<String, BitSet> byPath = new HashMap<>();

    LinesWithCode(Map<String, List<String>> texts) {
        this.texts = texts;
    }

    boolean has(String path, int line) {
        return byPath.computeIfAbsent(path, any -> Syntax.linesWithCode(path, texts.get(path)))
                .get(line);
    }

    boolean hasAny(String path, int first, int count) {
        return IntStream.range(first, first + count).anyMatch(line -> has(path, line));
    }
}
