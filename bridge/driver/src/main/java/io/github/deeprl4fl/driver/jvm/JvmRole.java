package io.github.deeprl4fl.driver.jvm;

import java.nio.file.Path;
import java.util.Collection;

/**
 * How one test JVM differs from the build's.
 *
 * @param projectClasses none for a JVM without probes
 * @param quick whether it trades peak speed for a short warm-up
 * @param ownFolder the temporary folder of a fenced JVM, and null for any other
 */
record JvmRole(Collection<String> projectClasses, boolean quick, Path ownFolder) {
    boolean isFenced() {
        return ownFolder != null;
    }
}
