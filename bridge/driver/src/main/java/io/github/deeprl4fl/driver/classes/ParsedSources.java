package io.github.deeprl4fl.driver.classes;

import io.github.deeprl4fl.engine.Syntax;
import io.github.deeprl4fl.engine.Syntax.Declarations;
import io.github.deeprl4fl.engine.Syntax.WrittenLine;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps what the parser said of each file. A file can have many classes, and the test JVM waits while each loads. */
final class ParsedSources {
    private final Map<Source, Optional<Declarations>> declarations = new ConcurrentHashMap<>();
    private final Map<Source, Map<Integer, WrittenLine>> lines = new ConcurrentHashMap<>();

    Optional<Declarations> declarations(Source source) {
        return declarations.computeIfAbsent(
                source, any -> source.text().flatMap(text -> Syntax.declarations(source.path(), text)));
    }

    /** Far larger than the declarations, so only for a file that is mutated. */
    Map<Integer, WrittenLine> lines(Source source) {
        return lines.computeIfAbsent(
                source,
                any -> source.text()
                        .map(text -> Syntax.writtenLines(source.path(), text))
                        .orElse(Map.of()));
    }
}
