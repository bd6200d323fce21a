package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A test's name as a developer types it, or pastes it from a report, a build's log, an IDE or a stack trace. */
final class TypedTestName {
    private static final int MOST_LISTED = 20;

    private final String typed;
    private final RunRecord record;

    private TypedTestName(String typed, RunRecord record) {
        this.typed = typed.strip();
        this.record = record;
    }

    /**
     * The record's name for the one failing test that is meant.
     *
     * @throws Options.Misuse with the names to choose from, if there is none or there are several
     */
    static String failingTest(String typed, RunRecord record) {
        return new TypedTestName(typed, record).find();
    }

    private String find() {
        List<TestCase> meant = meant();
        List<String> failing = failingNames(meant);
        if (failing.size() == 1) {
            return failing.get(0);
        }
        if (!failing.isEmpty()) {
            throw refusal("fits " + failing.size() + " failing tests. Name one of them:", failing);
        }
        List<String> all = failingNames(record.tests());
        throw refusal(whyNone(meant) + (all.isEmpty() ? " The record has no failing test." : " These failed:"), all);
    }

    /** A name that fits as it stands is not read in any looser way, since a test's title can hold any sign. */
    private List<TestCase> meant() {
        String plain = plain(fromLog(typed));
        return Stream.<Predicate<TestCase>>of(
                        test -> test.name().equals(typed),
                        test -> spellings(test).contains(plain(typed)),
                        test -> spellings(test).contains(plain))
                .map(fits -> record.tests().stream().filter(fits).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static List<String> failingNames(List<TestCase> tests) {
        return tests.stream()
                .filter(TestCase::failed)
                .map(TestCase::name)
                .distinct()
                .toList();
    }

    private String whyNone(List<TestCase> meant) {
        boolean wasLeftOut = record.manifest().leftOut().stream()
                .map(Manifest.LeftOut::name)
                .flatMap(name -> Stream.of(name, name.replaceFirst("[(\\[].*", "")))
                .anyMatch(name -> ("." + plain(name)).endsWith("." + plain(fromLog(typed))));
        if (wasLeftOut) {
            return "fits a test that the run left out, since its outcome could not be trusted.";
        }
        return meant.isEmpty() ? "fits no test of the record." : "fits only tests that passed.";
    }

    private Options.Misuse refusal(String problem, List<String> candidates) {
        String listed = candidates.stream()
                .sorted()
                .limit(MOST_LISTED)
                .map(name -> "\n  " + Words.visible(name, false))
                .collect(Collectors.joining());
        String rest =
                candidates.size() > MOST_LISTED ? "\n  ... and " + (candidates.size() - MOST_LISTED) + " more" : "";
        return new Options.Misuse("The name \"" + typed + "\" " + problem + listed + rest);
    }

    /** The class, the rest, or both. The class may lose its leading parts, and the rest its parameters or its row. */
    private static List<String> spellings(TestCase test) {
        String type = plain(test.className());
        String name = plain(test.name());
        String rest = name.startsWith(type + ".") ? name.substring(type.length() + 1) : name;
        String method = plain(test.method());
        List<String> members = new ArrayList<>(List.of(rest));
        if (!method.isEmpty() && rest.startsWith(method)) {
            String parametersAndRow = rest.substring(method.length());
            String row = parametersAndRow.replaceFirst("^\\([^)]*\\)", "");
            String parameters = parametersAndRow.substring(0, parametersAndRow.length() - row.length());
            for (String start : List.of(method, method + parameters, method + "()")) {
                // JUnit 4 can follow a row's number with its values.
                members.addAll(List.of(start, start + row, start + row.replaceFirst("^(\\[\\d+):.*", "$1]")));
            }
        }
        List<String> all = new ArrayList<>(members);
        for (String shorter = type; !shorter.isEmpty(); shorter = shorter.substring(afterFirstDot(shorter))) {
            all.add(shorter);
            for (String member : members) {
                all.add(shorter + "." + member);
            }
        }
        if (test.className().contains("$")) {
            String outer = test.className().substring(0, test.className().indexOf('$'));
            all.addAll(List.of(outer, Words.simpleName(outer)));
        }
        return all;
    }

    private static int afterFirstDot(String name) {
        return name.indexOf('.') < 0 ? name.length() : name.indexOf('.') + 1;
    }

    /** Tools differ in how they join a class, a nested class, a method and its parameters. */
    private static String plain(String name) {
        return name.replace("::", ".")
                .replace(" > ", ".")
                .replace('#', '.')
                .replace('$', '.')
                .replace(", ", ",");
    }

    private static String fromLog(String text) {
        return text
                // Gradle: CartTest > rounds(int) > [2] 250 FAILED
                .replaceFirst(" FAILED$", "")
                .replaceFirst(" > (\\[\\d+]).*", "$1")
                // Surefire: [ERROR] CartTest.total:24 expected: <5>, or [ERROR] shop.CartTest.total -- Time elapsed
                .replaceFirst("^\\[ERROR]\\s+", "")
                .replaceFirst("\\s+(-- )?Time elapsed.*", "")
                .replaceFirst("^([^\\s:(\\[]+)(:\\d+\\b| \u00bb).*", "$1")
                // A stack trace: at app//shop.CartTest.total(CartTest.java:24)
                .replaceFirst("^(?:at )?(?:\\S*/)?(.+)\\([^()]+:\\d+\\)$", "$1")
                // JUnit 4: total(shop.CartTest)
                .replaceFirst("^([^.(\\[]+(?:\\[.*])?)\\(([\\w.$]*(?:\\.|Test)[\\w$]*)\\)$", "$2.$1");
    }
}
