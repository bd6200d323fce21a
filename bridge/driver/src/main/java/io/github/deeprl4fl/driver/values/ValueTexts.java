package io.github.deeprl4fl.driver.values;

import io.github.deeprl4fl.agent.flow.Snapshot;
import io.github.deeprl4fl.agent.flow.Snapshot.Form;
import io.github.deeprl4fl.driver.run.Secrets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints values as a debugger would, with secrets masked before anything is cut. */
final class ValueTexts {
    private static final int LONGEST_STRING = 100;
    private static final int LONGEST_INNER_STRING = 40;
    private static final int LONGEST = 200;
    private static final String MORE = "...";

    private final Secrets secrets;

    /** What had a secret's name anywhere, the longest first. It is masked under any other name too. */
    private final Set<String> learned =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    /** Finds parts of those too. Null until the first value is printed. */
    private Secrets learnedSecrets;

    ValueTexts(Secrets secrets) {
        this.secrets = secrets;
    }

    /** For all values, before any is printed. */
    void learnSecrets(List<String> names, Snapshot value) {
        learned.addAll(secretsIn(names, value));
        for (int at = 0; at < value.parts.size(); at++) {
            learnSecrets(namesOfPart(names, value, at), value.parts.get(at));
        }
    }

    private static Set<String> secretsIn(List<String> names, Snapshot value) {
        boolean isText = value.form == Form.STRING || value.form == Form.PLAIN && value.text.matches("\\d+");
        if (!isText) {
            return Set.of();
        }
        // Even with no name, a URL or a connection string can hold a password.
        return Stream.concat(Stream.of(""), names.stream())
                .flatMap(name -> Secrets.under(name, value.text).stream())
                .collect(Collectors.toSet());
    }

    /** The parts of {@code credentials} are secrets too, but not the names of its fields. */
    private static List<String> namesOfPart(List<String> outer, Snapshot whole, int at) {
        if (whole.form == Form.ELEMENTS) {
            return outer;
        }
        if (at % 2 == 0) {
            return whole.form == Form.FIELDS ? List.of() : outer;
        }
        return Stream.concat(outer.stream(), Stream.of(whole.parts.get(at - 1).text))
                .toList();
    }

    String ofCode(String code) {
        return cut(maskLearned(secrets.maskFile(".java", secrets.maskCode(code))), LONGEST);
    }

    String of(List<String> names, Snapshot value) {
        return cut(print(names, value, LONGEST_STRING), LONGEST);
    }

    private String print(List<String> names, Snapshot value, int longest) {
        return switch (value.form) {
            case PLAIN -> mask(names, value);
            case TYPE -> value.text;
            case CHARACTER ->
                names.stream().anyMatch(Secrets::namesAPassword) ? Secrets.MASK : "'" + escaped(value.text, '\'') + "'";
            case STRING -> {
                String masked = mask(names, value);
                boolean isCut = masked.length() > longest || value.size > value.text.length();
                String shown = masked.substring(0, Math.min(masked.length(), longest));
                yield '"' + escaped(shown, '"') + (isCut ? MORE + "\" (" + value.size + " characters)" : "\"");
            }
            case ELEMENTS -> withParts(names, value, "[", "]");
            case ENTRIES -> withParts(names, value, "{", "}");
            case FIELDS -> withParts(names, value, value.text + "{", "}");
        };
    }

    private String withParts(List<String> names, Snapshot whole, String open, String close) {
        if (whole.parts.isEmpty() && whole.size > 0) {
            return whole.text + " (size " + whole.size + ")";
        }
        boolean hasPairs = whole.form != Form.ELEMENTS;
        List<String> parts = new ArrayList<>();
        for (int at = hasPairs ? 1 : 0; at < whole.parts.size(); at += hasPairs ? 2 : 1) {
            String key = !hasPairs
                    ? ""
                    : whole.form == Form.FIELDS
                            ? whole.parts.get(at - 1).text + "="
                            : printPart(names, whole, at - 1) + "=";
            parts.add(key + printPart(names, whole, at));
        }
        if (parts.size() < whole.size) {
            parts.add(whole.form == Form.FIELDS ? MORE : MORE + " " + whole.size + " in all");
        }
        return (whole.text.equals("Optional") ? whole.text : "") + open + String.join(", ", parts) + close;
    }

    private String printPart(List<String> names, Snapshot whole, int at) {
        return print(namesOfPart(names, whole, at), whole.parts.get(at), LONGEST_INNER_STRING);
    }

    private String mask(List<String> names, Snapshot value) {
        // A short password is not looked for elsewhere, but here its place is known.
        if (value.form == Form.STRING && !value.text.isEmpty() && names.stream().anyMatch(Secrets::namesAPassword)) {
            return Secrets.MASK;
        }
        String masked = secrets.mask(value.text);
        // It may be the content of a file of settings.
        return maskLearned(value.form == Form.STRING ? secrets.maskFile(".properties", masked) : masked);
    }

    private String maskLearned(String text) {
        if (learnedSecrets == null) {
            learnedSecrets = new Secrets(learned);
        }
        String masked = learnedSecrets.mask(text);
        for (String secret : learned) {
            masked = masked.replace(secret, Secrets.MASK);
        }
        return masked;
    }

    /** As a literal has them, so that a difference in what cannot be seen shows. */
    private static String escaped(String text, char quote) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(next -> {
            int special = ("\n\r\t\\" + quote).indexOf(next);
            if (special >= 0) {
                escaped.append('\\').append(("nrt\\" + quote).charAt(special));
            } else if (next != ' ' && Character.toString(next).matches("[\\p{C}\\p{Z}]")) {
                Character.toString(next).chars().forEach(unit -> escaped.append("\\u%04x".formatted(unit)));
            } else {
                escaped.appendCodePoint(next);
            }
        });
        return escaped.toString();
    }

    private static String cut(String text, int longest) {
        return text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest)) + MORE;
    }
}
