package io.github.deeprl4fl.driver.results;

import io.github.deeprl4fl.agent.wire.TestName;
import io.github.deeprl4fl.agent.wire.Thrown;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** One test in the build's own results. It has at least one failure if it failed, and otherwise none. */
public record BuildCase(String className, String name, Verdict verdict, double seconds, List<Thrown> failures) {
    private static final Pattern PARAMETERS = Pattern.compile("^([\\p{L}\\d_$]+)(\\([^()]*\\)|\\{[^{}]*\\})");
    private static final Pattern QUALIFIED_NAME = Pattern.compile("[\\p{L}\\d_$]++(?:\\.[\\p{L}\\d_$]++)++");

    public enum Verdict {
        PASSED,
        FAILED,
        /** It failed, and passed when the build tried again. */
        FLAKY,
        SKIPPED
    }

    /** Gradle writes {@code total()}, Surefire {@code total}; rows are {@code p(int)[1]} or {@code p{int}[1]}. */
    public static String key(String className, String name) {
        return className + "#" + PARAMETERS.matcher(name.strip()).replaceFirst("$1");
    }

    public String key() {
        return key(className, name);
    }

    /** Its key without the class, where that is a display name or a feature's; else empty. */
    public Optional<String> keyOfNoClass() {
        return QUALIFIED_NAME.matcher(className).matches() ? Optional.empty() : Optional.of(key("", name));
    }

    BuildCase named(String other) {
        return new BuildCase(className, other, verdict, seconds, failures);
    }

    BuildCase inClass(String other) {
        return new BuildCase(other, name, verdict, seconds, failures);
    }

    public boolean passed() {
        return verdict == Verdict.PASSED;
    }

    public boolean flaky() {
        return verdict == Verdict.FLAKY;
    }

    public boolean failed() {
        return verdict == Verdict.FAILED;
    }

    /** Its method, if its name starts with that; otherwise its display name. */
    public String methodOrDisplayName() {
        return name.matches("[\\p{L}\\d_$]+[(\\[{].*") ? name.replaceFirst("[(\\[{].*", "") : name;
    }

    public String reportName() {
        if (name.isEmpty() || name.equals(className)) {
            return TestName.ofClass(className).name;
        }
        return className + "." + name + (name.matches("[\\p{L}\\d_$]+") ? "()" : "");
    }
}
