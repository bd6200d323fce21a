package io.github.deeprl4fl.driver.classes;

import io.github.deeprl4fl.agent.NameFilter;
import io.github.deeprl4fl.launch.Suite;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/** Which classes the build hands to its test framework. */
public final class CandidateClasses {
    private final Suite suite;
    private final Set<String> listed;

    public CandidateClasses(Suite suite) {
        this.suite = suite;
        listed = suite.candidates == null ? null : new HashSet<>(suite.candidates);
    }

    public boolean contain(String className, ClassOutline outline) {
        return outline.isLaunchable() && (listed == null || listed.contains(className));
    }

    /** Gradle leaves out some more, and what only they would run must not run here either. */
    public boolean gradlePassesOver(String className, ClassOutline outline, NameFilter names, ClassPath classes) {
        boolean hasOnlyASuiteMethod = outline.declares("suite")
                && "java.lang.Object".equals(outline.superName())
                && !mentions(classes, className, "Lorg/junit/Test;")
                && !mentions(classes, className, "Lorg/junit/runner/RunWith;");
        if (hasOnlyASuiteMethod && suite.scansForTests && "junit4".equals(suite.framework)) {
            return true;
        }
        int nesting = className.indexOf('$');
        return nesting > 0
                && (names.includesOnlyAsNested(className)
                        || mentions(
                                classes, className.substring(0, nesting), "Lorg/junit/experimental/runners/Enclosed;"));
    }

    private static boolean mentions(ClassPath classes, String className, String descriptor) {
        return classes.find(className)
                .filter(bytes -> new String(bytes, StandardCharsets.ISO_8859_1).contains(descriptor))
                .isPresent();
    }
}
