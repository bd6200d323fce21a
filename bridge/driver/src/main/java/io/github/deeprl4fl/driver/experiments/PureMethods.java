package io.github.deeprl4fl.driver.experiments;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** The only methods outside the project whose calls are changed. They compute a value and touch nothing. */
final class PureMethods {
    private static final List<Set<String>> OF_MATH = List.of(
            Set.of("min", "max"), Set.of("floor", "ceil"), Set.of("sin", "cos"), Set.of("floorDiv", "floorMod"));
    private static final List<Set<String>> OF_NUMBERS =
            List.of(Set.of("add", "subtract"), Set.of("multiply", "divide"), Set.of("min", "max"));
    private static final Set<String> SEARCHES = Set.of("indexOf", "lastIndexOf");
    private static final Set<String> CASES = Set.of("toLowerCase", "toUpperCase");
    private static final Set<String> NOT_FINITE = Set.of("isNaN", "isInfinite");

    private static final Map<String, List<Set<String>>> SIBLINGS = Map.of(
            "java/lang/Math", OF_MATH,
            "java/lang/StrictMath", OF_MATH,
            "java/math/BigDecimal", OF_NUMBERS,
            "java/math/BigInteger", OF_NUMBERS,
            "java/lang/Double", List.of(NOT_FINITE),
            "java/lang/Float", List.of(NOT_FINITE),
            "java/util/List", List.of(SEARCHES),
            "java/lang/String",
                    List.of(SEARCHES, CASES, Set.of("startsWith", "endsWith"), Set.of("replaceAll", "replaceFirst")),
            "java/lang/Character",
                    List.of(
                            CASES,
                            Set.of("isLetter", "isDigit", "isLetterOrDigit"),
                            Set.of("isLowerCase", "isUpperCase"),
                            Set.of("isWhitespace", "isSpaceChar")));

    private PureMethods() {}

    static boolean areSiblings(String owner, String one, String other) {
        return SIBLINGS.getOrDefault(owner, List.of()).stream()
                .anyMatch(names -> names.contains(one) && names.contains(other));
    }
}
