package io.github.deeprl4fl.driver.run;

import io.github.deeprl4fl.engine.Syntax;
import io.github.deeprl4fl.launch.Request;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Masks the secrets of a run, for every output. A random token goes wherever it is. A password such as "postgres" goes
 * only where it stands alone in a message, a string or a comment, since it is also a part of names and paths. Each
 * method takes null.
 */
public final class Secrets {
    public static final String MASK = "****";

    private static final String ENDING = "\n;";

    /** Such a value may be too short to be masked in text, and a command would still give it away. */
    private static final Pattern NAMES_A_SECRET =
            Pattern.compile("(?i)(pass|passw(or)?d|passphrase|pwd|secret|token|auth|credentials?|webhook)$");

    /** As in {@code scott/tiger@host} and {@code me:secret@host}. */
    private static final Pattern LOGIN = Pattern.compile("[^:/@][:/][^:/@]+@");

    private final SecretSearch search;

    public Secrets(Request request, Map<String, String> environment) {
        this(SecretSettings.of(request, environment));
    }

    public Secrets(Set<String> secrets) {
        search = new SecretSearch(secrets);
    }

    /** For a message, or for what a program printed. */
    public String mask(String text) {
        return mask(text, Secrets::isSecretInText);
    }

    /** For a test's name, which can hold its arguments, and for a sentence of ours that quotes names. */
    public String maskName(String name) {
        return mask(name, found -> !found.isPlain() && isToken(found));
    }

    /** For a property of the command line, whose value the rerun command would show. Takes no null. */
    public boolean isSecretProperty(String name, String value) {
        return !value.equals(mask(value))
                || !value.equals(maskRandomParts(value))
                || LOGIN.matcher(value).find()
                || NAMES_A_SECRET.matcher(name).find() && !value.matches("|true|false");
    }

    /** The secrets in the value of a variable, a field or a key with this name. */
    public static Set<String> under(String name, String value) {
        return SecretSettings.in(name, value);
    }

    public static boolean namesAPassword(String name) {
        return NamedSecrets.PASSWORD.matcher(name.replace("()", "")).matches();
    }

    /** For text from an earlier run, whose tokens may have been replaced since, or be unknown to this one. */
    public static String maskRandomParts(String text) {
        return text == null ? null : SecretValues.maskRandomParts(text);
    }

    /** Leaves the names, the syntax and the line numbers as they are, if the file can be parsed. */
    public String maskSource(String path, String source) {
        if (source == null || search.in(source).isEmpty()) {
            return source;
        }
        return maskParsed(path, source).orElseGet(() -> maskUnparsed(source));
    }

    /** For any file that a diff quotes. It also masks what a key, a field or a variable with a secret's name holds. */
    public String maskFile(String path, String text) {
        if (text == null) {
            return null;
        }
        String known = path.matches(".*\\.(java|kt)") ? maskSource(path, text) : maskUnparsed(text);
        return NamedSecrets.mask(known, path.matches(".*\\.(java|kts?|groovy|gradle|scala)"));
    }

    /** For an expression or a line of any language. Java's parser wants a semicolon after it. */
    public String maskCode(String code) {
        if (code == null || search.in(code).isEmpty()) {
            return code;
        }
        return maskParsed(".java", code + ENDING)
                .filter(masked -> masked.endsWith(ENDING))
                .map(masked -> masked.substring(0, masked.length() - ENDING.length()))
                .or(() -> maskParsed(".kt", code))
                .orElseGet(() -> maskUnparsed(code));
    }

    /** For the description of a mutant, which has source between backticks. */
    public String maskChange(String change) {
        if (change == null) {
            return null;
        }
        // A string in that source can hold a backtick too, which hides where the string starts.
        return Arrays.stream(maskName(change).split("`", -1))
                .map(this::maskCode)
                .collect(Collectors.joining("`"));
    }

    /** After a syntax error, a string may be taken for code. */
    private Optional<String> maskParsed(String path, String source) {
        return Syntax.spans(path, source).filter(spans -> !spans.hasErrors()).map(spans -> {
            StringBuilder masked = new StringBuilder(source.length());
            int done = 0;
            for (Syntax.Span span : spans.all()) {
                String inside = source.substring(span.insideStart(), span.insideEnd());
                if (span.kind() == Syntax.Kind.CONSTANT ? isSecretNumber(inside) : span.kind() != Syntax.Kind.KEYWORD) {
                    masked.append(mask(source.substring(done, span.insideStart()), Secrets::isNoCode));
                    masked.append(maskInside(span.kind(), inside));
                    done = span.insideEnd();
                }
            }
            return masked.append(mask(source.substring(done), Secrets::isNoCode))
                    .toString();
        });
    }

    private boolean isSecretNumber(String constant) {
        String digits = constant.replaceFirst("[uUlLfFdD]+$", "");
        return digits.matches("\\d+") && mask(digits).equals(MASK);
    }

    private String maskInside(Syntax.Kind kind, String text) {
        return switch (kind) {
            // Stars alone would be a syntax error.
            case CONSTANT -> "0/* " + MASK + " */";
            case UNPARSED -> maskUnparsed(text);
            case BLOCK_COMMENT -> mask(text, Secrets::isSecretInText, Secrets::apartFromSlashes);
            case STRING -> {
                String masked = mask(text);
                yield masked.equals(text) ? text : withWholeEscapes(masked);
            }
            default -> mask(text);
        };
    }

    /** Masks whatever would be masked in a string, in a comment or in code. */
    private String maskUnparsed(String source) {
        String masked = mask(source, found -> isSecretInText(found) || isNoCode(found), Secrets::apartFromSlashes);
        // The slashes that start a comment make its first word look like part of a path.
        return Arrays.stream(masked.split("//", -1))
                .map(part -> mask(part, Secrets::isSecretInText, Secrets::apartFromSlashes))
                .collect(Collectors.joining("//"));
    }

    /** Stars beside a slash would end a comment or start one. */
    private static String apartFromSlashes(Occurrence found) {
        return (found.text().startsWith("/", found.start() - 1) ? " " : "")
                + MASK
                + (found.text().startsWith("/", found.end()) ? " " : "");
    }

    /** Half of an escape would swallow a quote, or free one. */
    private static String withWholeEscapes(String string) {
        StringBuilder whole = new StringBuilder(string.length());
        for (int at = 0; at < string.length(); at++) {
            char next = string.charAt(at);
            if (next != '\\') {
                whole.append(next == '"' ? "\\\"" : String.valueOf(next));
            } else if (at + 1 < string.length() && string.charAt(at + 1) != '*') {
                whole.append(next).append(string.charAt(++at));
            }
        }
        return whole.toString();
    }

    private static boolean isSecretInText(Occurrence found) {
        return found.isPlain() ? standsAlone(found) : isToken(found);
    }

    private static boolean standsAlone(Occurrence found) {
        return !found.isInLongerName() && !found.isInQualifiedName() && !found.isInPath();
    }

    private static boolean isToken(Occurrence found) {
        return found.isRandom() || !found.isInQualifiedName();
    }

    private static boolean isNoCode(Occurrence found) {
        return found.isRandom() || !found.isPlain() && !found.couldBeAName();
    }

    private String mask(String text, Predicate<Occurrence> isSecret) {
        return mask(text, isSecret, found -> MASK);
    }

    private String mask(String text, Predicate<Occurrence> isSecret, Function<Occurrence, String> replacement) {
        BitSet found = search.in(text == null ? "" : text);
        if (found.isEmpty()) {
            return text;
        }
        StringBuilder masked = new StringBuilder(text.length());
        int done = 0;
        int end;
        for (int start = found.nextSetBit(0); start >= 0; start = found.nextSetBit(end)) {
            end = found.nextClearBit(start);
            Occurrence occurrence = new Occurrence(text, start, end);
            if (isSecret.test(occurrence)) {
                masked.append(text, done, start).append(replacement.apply(occurrence));
                done = end;
            }
        }
        return masked.append(text, done, text.length()).toString();
    }
}
