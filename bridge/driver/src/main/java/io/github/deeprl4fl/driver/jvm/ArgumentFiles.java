package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Puts what a file of JVM arguments holds in its place, so that those are filtered and masked like any others. */
public final class ArgumentFiles {
    private static final String OPTIONS_FILE = "-XX:VMOptionsFile=";

    /** The JVM reads that file itself, and knows no comments or escapes. */
    private static final Pattern OPTION = Pattern.compile("(?:[^\\s\"']++|\"[^\"]*+\"|'[^']*+')++");

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'");

    private ArgumentFiles() {}

    /** A file that cannot be read becomes the suite's obstacle. */
    public static void expand(Suite suite) {
        List<String> ofLauncher = new ArrayList<>();
        boolean expands = true;
        for (String argument : suite.jvmArgs) {
            if (!expands || !argument.startsWith("@") || argument.length() == 1) {
                ofLauncher.add(argument);
            } else if (argument.startsWith("@@")) {
                ofLauncher.add(argument.substring(1));
            } else {
                ofLauncher.addAll(split(read(argument.substring(1), suite)));
            }
            expands &= !ofLauncher.remove("--disable-@files");
        }
        suite.jvmArgs.clear();
        for (String argument : ofLauncher) {
            if (argument.startsWith(OPTIONS_FILE)) {
                OPTION.matcher(read(argument.substring(OPTIONS_FILE.length()), suite))
                        .results()
                        .map(MatchResult::group)
                        .forEach(option ->
                                suite.jvmArgs.add(QUOTED.matcher(option).replaceAll("$1$2")));
            } else {
                suite.jvmArgs.add(argument);
            }
        }
    }

    private static String read(String name, Suite suite) {
        try {
            Path file = Path.of(Objects.requireNonNullElse(suite.workingDirectory, ""))
                    .resolve(name);
            return new String(Files.readAllBytes(file), Charset.forName(System.getProperty("native.encoding")));
        } catch (IOException | InvalidPathException e) {
            suite.obstacle = "The JVM arguments of " + suite.name + " name the file " + name
                    + ", which could not be read (" + e + "). If the build writes it, run the build first.";
            return "";
        }
    }

    /** As the java launcher does. A line's end closes a quote, and only in quotes does a backslash escape. */
    private static List<String> split(String text) {
        List<String> arguments = new ArrayList<>();
        StringBuilder argument = new StringBuilder();
        boolean hasBegun = false;
        int keptAtAComment = 0;
        char quote = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (endsLine(next) || quote == 0 && isBlank(next)) {
                if (hasBegun) {
                    arguments.add(argument.toString());
                }
                argument.setLength(0);
                hasBegun = false;
                keptAtAComment = 0;
                quote = 0;
            } else if (quote == 0 && next == '#') {
                // The launcher drops the unquoted text that touches a comment, and joins the rest to the next argument.
                argument.setLength(keptAtAComment);
                hasBegun = false;
                while (at < text.length() && !endsLine(text.charAt(at))) {
                    at++;
                }
                at = lastBlankFrom(at, text);
            } else if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
                quote = quote == 0 ? next : 0;
                hasBegun = true;
                keptAtAComment = argument.length();
            } else if (quote != 0 && next == '\\') {
                at = unescape(text, at + 1, argument);
            } else {
                argument.append(next);
                hasBegun = true;
            }
        }
        if (hasBegun && argument.length() > 0) {
            arguments.add(argument.toString());
        }
        return arguments;
    }

    /** Returns the place of the last character that it used. */
    private static int unescape(String text, int at, StringBuilder argument) {
        if (at == text.length() || endsLine(text.charAt(at))) {
            return lastBlankFrom(at, text);
        }
        int control = "nrtf".indexOf(text.charAt(at));
        argument.append(control < 0 ? text.charAt(at) : "\n\r\t\f".charAt(control));
        return at;
    }

    private static int lastBlankFrom(int start, String text) {
        int at = start;
        while (at + 1 < text.length() && isBlank(text.charAt(at + 1))) {
            at++;
        }
        return at;
    }

    private static boolean endsLine(char character) {
        return character == '\n' || character == '\r';
    }

    private static boolean isBlank(char character) {
        return endsLine(character) || character == ' ' || character == '\t' || character == '\f';
    }
}
