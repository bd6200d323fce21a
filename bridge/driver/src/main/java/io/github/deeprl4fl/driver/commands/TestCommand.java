package io.github.deeprl4fl.driver.commands;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.record.RecordLimits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One test of a C program. */
public record TestCommand(String name, String command) {
    private static final long MOST_BYTES = 64 << 20;
    private static final int MOST_TESTS = RecordLimits.TESTS;
    private static final Pattern NAMED = Pattern.compile("([\\w./-]++):\\s++(.+)", Pattern.DOTALL);

    /** Each line but a blank one or a comment is a command, with "name: " before it if it is not to be its own name. */
    public static List<TestCommand> readAll(Path file) {
        List<TestCommand> tests;
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw refusal(file, "it is larger than 64 MiB. List fewer tests.");
            }
            tests = new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .limit(MOST_TESTS + 1)
                    .map(TestCommand::parse)
                    .toList();
        } catch (IOException e) {
            throw refusal(file, e + ". Check the path.");
        }
        if (tests.stream().anyMatch(test -> test.command.contains("\0"))) {
            throw refusal(file, "it is not UTF-8 text. Name a file with one shell command on each line.");
        } else if (tests.isEmpty()) {
            throw refusal(file, "it lists none. Write one shell command on each line.");
        } else if (tests.size() > MOST_TESTS) {
            throw refusal(file, "it lists more than " + MOST_TESTS + ". List fewer tests.");
        }
        return tests;
    }

    private static TestCommand parse(String line) {
        Matcher named = NAMED.matcher(line);
        return named.matches() ? new TestCommand(named.group(1), named.group(2)) : new TestCommand(line, line);
    }

    private static UserError refusal(Path file, String causeAndRemedy) {
        return new UserError("Cannot read the test commands in " + file + ": " + causeAndRemedy);
    }
}
