package io.github.deeprl4fl.report;

import java.util.regex.Pattern;

/**
 * Tells, without a parser, the lines of Java and Kotlin that hold no statement. Compilers put their own code there:
 * default constructors, a record's members, Lombok's methods, the return at the end of a block.
 */
public final class ImplicitLines {
    private static final int LONGEST = 400;
    private static final String ANNOTATION = "@[\\w.:]++(?:\\([^()]*+\\))?+\\s*+";
    private static final String MODIFIERS = "(?:" + ANNOTATION + "|(?:public|protected|private|internal|static|final"
            + "|abstract|sealed|non-sealed|strictfp|open|override|data|value|inner|companion|enum|annotation|suspend"
            + "|inline|operator|infix|tailrec|lateinit|vararg)\\s++)*";

    /** The last may go on in the next line. */
    private static final Pattern ANNOTATIONS = Pattern.compile("(?:" + ANNOTATION + ")++(?:\\([^()]*+)?");

    private static final Pattern HEADER = Pattern.compile(
            MODIFIERS
                    + "(?:(?:class|interface|enum|record|object|fun)\\s++(?!instanceof)[\\p{L}_`<][^=;{]*+|object\\s*+)(?:\\{\\s*+}?)?");
    private static final Pattern SUPERTYPE_WITH_ARGUMENTS = Pattern.compile("[:,]\\s*+[\\w.<>]++\\([^)]|\\sby\\s");
    private static final Pattern PROPERTY_WITHOUT_VALUE = Pattern.compile(MODIFIERS + "va[lr]\\s++\\w++\\s*+:[^=;{]*+");

    private ImplicitLines() {}

    public static boolean isImplicit(String line) {
        String code = code(line);
        boolean declares = HEADER.matcher(code).matches()
                || PROPERTY_WITHOUT_VALUE.matcher(code).matches();
        return isClosingBrace(line)
                || isAnnotation(line)
                || declares && !SUPERTYPE_WITH_ARGUMENTS.matcher(code).find();
    }

    public static boolean isAnnotation(String line) {
        return ANNOTATIONS.matcher(code(line)).matches();
    }

    static boolean isClosingBrace(String line) {
        return code(line).equals("}");
    }

    /** A very long line is none of these, and would only strain the patterns. */
    private static String code(String line) {
        return line.length() > LONGEST
                ? ""
                : line.replaceAll("\"[^\"]*\"", "0").replaceFirst("//.*", "").strip();
    }
}
