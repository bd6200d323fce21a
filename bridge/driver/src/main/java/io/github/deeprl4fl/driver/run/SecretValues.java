package io.github.deeprl4fl.driver.run;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells text that a program may hold by chance from text that only a secret would put there. */
final class SecretValues {
    private static final int SHORTEST_RANDOM = 16;
    private static final int LONGEST_PLAIN = 19;

    private static final String WORD = "(?:(?:\\p{Lu}?+\\p{Ll}{2,15}+(?!\\p{Ll}))++|\\p{Lu}{1,11}+|\\p{Ll})\\d{0,2}+";
    private static final Pattern PLAIN =
            Pattern.compile(WORD + "(?:[-_. ](?:" + WORD + "|\\d{1,2}+))*+|\\p{Alnum}{1,5}|\\d{1,11}");

    private static final Pattern SHORT_WORD = Pattern.compile("(?:A[st]|By|Db|I[dfns]|My|No|O[fnr]|To|Up)(?![a-z])");

    /** A word of a dotted or dashed name or of a path, such as "batchprocessor", whatever consonants meet in it. */
    private static final Pattern WORD_OF_A_NAME = Pattern.compile(
            "(?<=[./-])[a-z]{12,24}+\\d{0,2}+(?!\\p{Alnum})|(?<!\\p{Alnum})[a-z]{12,24}+\\d{0,2}+(?=[./-])");

    private static final Pattern LONG_PART = Pattern.compile("\\p{Alnum}{12,}+");

    /** Such as "lendingservice", "OAuth2ClientAPI" and "INTEGRATIONTESTS". */
    private static final Pattern READABLE = Pattern.compile("(?!.*(?:[^aeiouyA-Z\\d]{5}|[^AEIOUYa-z\\d]{6}))"
            + "(?:[A-Z]{0,5}+[a-z]{2,24}+\\d{0,4}+(?:[A-Z]{1,5}+[a-z]{2,24}+\\d{0,4}+){0,9}+(?:[A-Z]{1,4}+\\d?+)?+"
            + "|[A-Z]{12,20}+)");

    /** One that starts no word. Base64 has many, even where its slashes leave no long part. */
    private static final Pattern STRAY_CAPITAL = Pattern.compile("(?<=[a-z\\d+])[A-Z](?![a-z]{3}|[aeiou][a-z])");

    private static final int MOST_STRAY_CAPITALS = 2;

    private static final Pattern TOKEN_CHARACTERS = Pattern.compile("[\\w+/-]{" + SHORTEST_RANDOM + ",}+=*+");

    private static final Pattern FIRST_WORDS =
            Pattern.compile("^(?:(?:\\p{Lu}?+\\p{Ll}++){1,9}+\\d{0,2}+[-_:./]){1,20}+");

    /** What a path or the rest of an address starts with, and Base64 hardly ever does. */
    private static final Pattern FIRST_FOLDER = Pattern.compile("/*+(?:[A-Z]?+[a-z_-]{2,}+|\\d++)/");

    private static final Pattern BETWEEN_SLASHES = Pattern.compile("[^/]++");

    private SecretValues() {}

    /** A few words or a short number, such as "postgres", "test-user" and "1234". */
    static boolean isPlain(CharSequence value) {
        return value.length() <= LONGEST_PLAIN && PLAIN.matcher(value).matches();
    }

    /** Long, and made by a generator: no one would give a class or a project this name. */
    static boolean isRandom(CharSequence value) {
        if (value.length() < SHORTEST_RANDOM) {
            return false;
        }
        String rest =
                SHORT_WORD.matcher(WORD_OF_A_NAME.matcher(value).replaceAll("")).replaceAll("");
        Stream<String> parts = LONG_PART.matcher(rest).results().map(MatchResult::group);
        return !parts.allMatch(READABLE.asMatchPredicate())
                || STRAY_CAPITAL.matcher(rest).results().count() > MOST_STRAY_CAPITALS;
    }

    /** A generated key often starts with the name of its project, which is no secret. */
    static String withoutFirstWords(String value) {
        String rest = FIRST_WORDS.matcher(value).replaceFirst("");
        return isRandom(rest) ? rest : value;
    }

    /** Such as the token after "Bearer". */
    static List<String> randomParts(String value) {
        return TOKEN_CHARACTERS
                .matcher(value)
                .results()
                .map(MatchResult::group)
                .filter(SecretValues::isRandom)
                .toList();
    }

    /** Of a path or an address, only the random steps go. */
    static String maskRandomParts(String text) {
        return TOKEN_CHARACTERS
                .matcher(text)
                .replaceAll(part -> FIRST_FOLDER.matcher(part.group()).lookingAt()
                        ? BETWEEN_SLASHES.matcher(part.group()).replaceAll(SecretValues::maskIfRandom)
                        : maskIfRandom(part));
    }

    private static String maskIfRandom(MatchResult part) {
        return isRandom(part.group()) ? Secrets.MASK : part.group();
    }
}
