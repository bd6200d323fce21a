package io.github.deeprl4fl.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What tree-sitter, in the core, finds in a source text. The path's ending names the language: Java, Kotlin or C. Each
 * call parses anew. There is no answer for another language, for a text that the parser cannot cope with, or where the
 * core does not load. Lines count from 1.
 */
public final class Syntax {
    /** The core parses no longer text, so none is copied to it. */
    private static final int LONGEST_TEXT = 4_000_000;

    public enum Kind {
        KEYWORD,
        /** A number, {@code true}, {@code false} or {@code null}. */
        CONSTANT,
        CHARACTER,
        /** The code in a Kotlin template cuts a string into several. */
        STRING,
        TEXT_BLOCK,
        LINE_COMMENT,
        BLOCK_COMMENT,
        /** What the grammar does not look into, such as the body of a C macro. It may hold strings and comments. */
        UNPARSED
    }

    /** The inside is without the quotes, or the marks of a comment. */
    public record Span(Kind kind, int start, int insideStart, int insideEnd, int end) {}

    /** The keywords, literals and comments, in order. Where the text has syntax errors, any may be wrong or missing. */
    public record Spans(boolean hasErrors, List<Span> all) {}

    /**
     * @param hasErrors if so, any of the rest may be incomplete
     * @param methods the names of Java's methods
     * @param annotationLines those with annotations and no other code
     * @param propertyLines those that declare a Kotlin property, and no function or accessor
     */
    public record Declarations(
            boolean hasErrors,
            String packageName,
            Set<String> methods,
            Set<Integer> annotationLines,
            Set<Integer> propertyLines) {}

    /**
     * @param isImplicit it has no statement, but a header, an annotation or a closing brace
     * @param testsForNull also where the next line goes on with {@code ?.} or {@code ?:}
     * @param mayHaveZero it has a 0, a {@code false}, or a constant that may be either
     */
    public record WrittenLine(
            boolean isImplicit,
            List<String> names,
            boolean hasThis,
            boolean testsForNull,
            boolean mayHaveZero,
            boolean mayHaveOne) {}

    private record Request(String question, String path, String text) {}

    private record PackedSpans(boolean hasErrors, Kind[] kinds, int[] offsets) {
        Spans unpacked() {
            List<Span> all = new ArrayList<>(kinds.length);
            for (int at = 0; at < offsets.length; at += 4) {
                all.add(new Span(kinds[at / 4], offsets[at], offsets[at + 1], offsets[at + 2], offsets[at + 3]));
            }
            return new Spans(hasErrors, all);
        }
    }

    private record WrittenLines(Map<Integer, WrittenLine> lines) {}

    private Syntax() {}

    public static Optional<Spans> spans(String path, String text) {
        return ask("spans", path, text, PackedSpans.class).map(PackedSpans::unpacked);
    }

    /** For a file of any language, since most have Java's comments, literals and keywords. */
    public static List<Span> likelySpans(String path, String text) {
        boolean isKnown = List.of(".java", ".kt", ".c", ".h", ".inc").stream().anyMatch(path::endsWith);
        return spans(isKnown ? path : ".java", text).map(Spans::all).orElse(List.of());
    }

    /** The lines with more than white space and comments. Where there is no answer, all that are not blank. */
    public static BitSet linesWithCode(String path, List<String> lines) {
        String text = String.join("\n", lines);
        BitSet comments = new BitSet();
        likelySpans(path, text).stream()
                .filter(span -> span.kind == Kind.LINE_COMMENT || span.kind == Kind.BLOCK_COMMENT)
                .forEach(span -> comments.set(span.start, span.end));
        BitSet withCode = new BitSet();
        int line = 1;
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) == '\n') {
                line++;
            } else if (!comments.get(at) && !Character.isWhitespace(text.charAt(at))) {
                withCode.set(line);
            }
        }
        return withCode;
    }

    public static Optional<Declarations> declarations(String path, String text) {
        return ask("declarations", path, text, Declarations.class);
    }

    /** Of Java or Kotlin, by their numbers. Lines with no code are left out, and so are those with a syntax error. */
    public static Map<Integer, WrittenLine> writtenLines(String path, String text) {
        return ask("written-lines", path, text, WrittenLines.class)
                .map(WrittenLines::lines)
                .orElse(Map.of());
    }

    /** Java as lines of the tokens that bear on what it does. */
    public static Optional<List<CodeLine>> codeLines(String java) {
        return ask("code-lines", ".java", java, CodeLine[].class).map(List::of);
    }

    private static <T> Optional<T> ask(String question, String path, String text, Class<T> answer) {
        if (text.length() > LONGEST_TEXT) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(Core.ask("syntax", new Request(question, path, wellFormed(text)), answer));
        } catch (EngineException e) {
            return Optional.empty();
        }
    }

    /** Rust takes no half of a surrogate pair, and the grammars no NUL. The stand-in has the same length, so that offsets hold. */
    private static String wellFormed(String text) {
        StringBuilder whole = new StringBuilder(text.length());
        text.codePoints()
                .map(point -> point == 0 || Character.getType(point) == Character.SURROGATE ? '?' : point)
                .forEach(whole::appendCodePoint);
        return whole.toString();
    }
}
