package io.github.deeprl4fl.driver.run;

import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Masks the values of variables and properties whose names look secret, wherever they turn up. */
public final class Secrets {
    private static final Pattern SECRET_NAME = Pattern.compile(
            "(token|key|secret|passw(or)?d|passphrase|credential|authorization)s?(?![a-z])|(^|_)(pass|pat)$|_pwd$");

    /** Whatever the setting is called. */
    private static final Pattern PASSWORD_IN_URL =
            Pattern.compile("(?i)://[^/:@\\s]*:([^/@\\s]+)@|[?&;](?:password|pwd|secret|token)=([^&;\\s]+)");

    /** An assertion library shortens long texts, and brackets what differs. A piece this long still gives much away. */
    private static final int PIECE = 12;

    private static final String MASK = "****";

    /** Masking these would garble ordinary text and hide nothing. */
    private static final Pattern TOO_PLAIN = Pattern.compile("(?i).{0,3}|true|false|null|none");

    /** A JVM prints these as it starts. */
    private static final Set<String> JVM_OPTIONS = Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private static final Pattern LITERAL_OR_COMMENT = Pattern.compile(
            "(?s:\"\"\".*?\"\"\"|/\\*.*?\\*/)|//.*|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\n]++|\\\\.)*+'");

    /** Longest first, so that a secret that contains another goes whole. */
    private final Set<String> values =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    private final Set<String> pieces = new HashSet<>();

    public Secrets(Request request, Map<String, String> environment) {
        environment.forEach(this::consider);
        for (Suite suite : request.suites) {
            suite.environment.forEach(this::consider);
            suite.jvmArgs.forEach(this::considerArgument);
        }
    }

    private void considerArgument(String argument) {
        int equals = argument.indexOf('=');
        if (argument.startsWith("-D") && equals > 0) {
            consider(argument.substring(2, equals), argument.substring(equals + 1));
        }
    }

    private void consider(String name, String value) {
        if (value != null && JVM_OPTIONS.contains(name)) {
            Arrays.stream(value.split("[\\s\"']+")).forEach(this::considerArgument);
        }
        String words = name.replaceAll("(?<=[a-z])(?=[A-Z])|[^A-Za-z]", "_").toLowerCase(Locale.ROOT);
        if (value != null && SECRET_NAME.matcher(words).find()) {
            // Line by line, so that masking never moves a source line.
            value.lines().map(String::strip).forEach(this::add);
        } else if (value != null) {
            PASSWORD_IN_URL.matcher(value).results().forEach(found -> add(found.group(found.group(1) == null ? 2 : 1)));
        }
    }

    private void add(String secret) {
        if (TOO_PLAIN.matcher(secret).matches()) {
            return;
        }
        values.add(secret);
        // Parts of a path, an address or a sentence turn up in innocent text.
        if (secret.matches("(?!/|.*://)\\S+")) {
            for (int end = PIECE; end <= secret.length(); end++) {
                pieces.add(secret.substring(end - PIECE, end));
            }
        }
    }

    /** In the order in which to mask them, for the native library. */
    public List<String> values() {
        return List.copyOf(values);
    }

    /** Takes null. A password such as "password" is also a name in code, and masking it there would break the syntax. */
    public String maskSource(String source) {
        if (source == null || values.stream().noneMatch(source::contains)) {
            return source;
        }
        return LITERAL_OR_COMMENT.matcher(source).replaceAll(text -> Matcher.quoteReplacement(mask(text.group())));
    }

    /** Takes null. */
    public String mask(String text) {
        if (text == null || values.isEmpty()) {
            return text;
        }
        String masked = text;
        for (String value : values) {
            masked = masked.replace(value, MASK);
        }
        return maskRemains(masked);
    }

    private String maskRemains(String text) {
        int[] places = IntStream.range(0, text.length())
                .filter(at -> text.charAt(at) != '[' && text.charAt(at) != ']')
                .toArray();
        String plain = text.replace("[", "").replace("]", "");
        BitSet hidden = new BitSet();
        for (int end = PIECE; end <= plain.length() && !pieces.isEmpty(); end++) {
            if (pieces.contains(plain.substring(end - PIECE, end))) {
                hidden.set(places[end - PIECE], places[end - 1] + 1);
            }
        }
        for (String value : values) {
            for (int at = plain.indexOf(value); at >= 0; at = plain.indexOf(value, at + 1)) {
                hidden.set(places[at], places[at + value.length() - 1] + 1);
            }
        }
        StringBuilder masked = new StringBuilder();
        int shown = 0;
        for (int start = hidden.nextSetBit(0); start >= 0; start = hidden.nextSetBit(shown)) {
            masked.append(text, shown, start).append(MASK);
            shown = hidden.nextClearBit(start);
        }
        return masked.append(text, shown, text.length()).toString();
    }
}
