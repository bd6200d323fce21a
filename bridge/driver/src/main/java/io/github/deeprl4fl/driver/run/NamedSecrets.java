package io.github.deeprl4fl.driver.run;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Masks what a file's keys, fields and variables hold, where their names say that it is a secret. No line moves. */
final class NamedSecrets {
    private static final String NAME = "(?<![\\w.-])([\\w.-]{1,200}+)";
    private static final String QUOTED = "(\"\"\"(?s:.*?)\"\"\"|\"(?:[^\"\\\\\\r\\n]++|\\\\.)*+\"|'[^'\\r\\n]*+')";

    /** In each, the first group is a name and the second its value. */
    private static final List<Pattern> IN_ANY_FILE = Stream.of(
                    NAME + "\\s*+(?::\\s*+String\\??\\s*+)?=\\s*+" + QUOTED,
                    "[\"']" + NAME + "[\"']\\s*+(?:[,:=]|to\\b|value=)\\s*+" + QUOTED,
                    "\\b((?:set|with)[A-Z]\\w*+|(?i:password))\\s*+\\(?\\s*+" + QUOTED,
                    // A placeholder's default.
                    "\\$\\{([\\w.-]++):-?+([^}\\r\\n]++)}",
                    // A login in an address.
                    "()(\\w{2,20}+://[^\\s\"'<>]++)")
            .map(Pattern::compile)
            .toList();

    private static final List<Pattern> IN_SETTINGS = Stream.of(
                    "(?m)^[ \\t#-]*+(?:export )?" + NAME
                            + "[ \\t]*+[:=][ \\t]*+((?:[^\\r\\n\\\\]++|\\\\\\r?\\n|\\\\)++)",
                    "<" + NAME + "[^<>]*+>(?:<!\\[CDATA\\[)?+([^<]++)</",
                    "name=\"" + NAME + "\"[^<>]*+>\\s*+(?:<value>)?+([^<]++)</")
            .map(Pattern::compile)
            .toList();

    /** The lines that are indented further than their key. */
    private static final Pattern YAML_BLOCK = Pattern.compile(
            "(?m)^(?= *+" + NAME + ")(?= *+\\S++ ++[|>][+-]?+ *+$)( *+)[^\\r\\n]*+((?:\\R\\2 [^\\r\\n]*+)++)");

    private static final Pattern PRIVATE_KEY = Pattern.compile("PRIVATE KEY(?: BLOCK)?-----((?s:.{1,20000}?))-----END");
    private static final Pattern SQL_PASSWORD = Pattern.compile("(?i)\\bidentified by\\s++'([^'\\r\\n]++)");
    static final Pattern PASSWORD = Pattern.compile("(?i).*(passw(or)?d|pwd)");
    private static final int LONGEST_UNSEARCHED = 3;

    private final String text;
    private final BitSet secret = new BitSet();

    private NamedSecrets(String text) {
        this.text = text;
    }

    /** @param isCode whether only what is in quotes can be a value */
    static String mask(String text, boolean isCode) {
        NamedSecrets found = new NamedSecrets(text);
        Stream.concat(IN_ANY_FILE.stream(), isCode ? Stream.empty() : IN_SETTINGS.stream())
                .flatMap(form -> form.matcher(text).results())
                .forEach(setting -> found.consider(setting.group(1), setting.start(2), setting.end(2)));
        YAML_BLOCK
                .matcher(text)
                .results()
                .forEach(block -> found.consider(block.group(1), block.start(3), block.end(3)));
        Stream.of(PRIVATE_KEY, SQL_PASSWORD)
                .flatMap(form -> form.matcher(text).results())
                .forEach(value -> found.secret.set(value.start(1), value.end(1)));
        return found.masked();
    }

    private void consider(String name, int start, int end) {
        String written = text.substring(start, end);
        String value =
                written.strip().replaceAll("^[\"']++|[\"']++$", "").replaceFirst("^\\$\\{[\\w.-]++:-?+(.*)}$", "$1");
        Set<String> secrets = new HashSet<>(SecretSettings.in(name, value));
        // Too short to be looked for elsewhere, but here its place is known.
        if (value.length() <= LONGEST_UNSEARCHED
                && value.matches("\\w+")
                && PASSWORD.matcher(name).matches()) {
            secrets.add(value);
        }
        for (String one : secrets) {
            for (int at = written.indexOf(one); at >= 0; at = written.indexOf(one, at + 1)) {
                secret.set(start + at, start + at + one.length());
            }
        }
    }

    private String masked() {
        StringBuilder masked = new StringBuilder(text.length());
        int done = 0;
        for (int start = secret.nextSetBit(0); start >= 0; start = secret.nextSetBit(done)) {
            masked.append(text, done, start);
            done = secret.nextClearBit(start);
            masked.append(text.substring(start, done).replaceAll("\\S[^\\r\\n]*+", Secrets.MASK));
        }
        return masked.append(text, done, text.length()).toString();
    }
}
