package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.launch.Suite;
import java.util.List;

/**
 * Says which JVM of a pool is wanted.
 *
 * @param testClass the one class that the JVM is for; null if it takes any
 * @param isSingleUse whether a JVM that has run anything will not do
 */
public record JvmKey(Suite suite, String testClass, boolean isSingleUse) {
    /** How many classes keep a warm JVM of their own in one pool. */
    public static final int MOST_CLASSES = 6;

    public static JvmKey shared(Suite suite) {
        return new JvmKey(suite, null, false);
    }

    /** The class's own JVM, where the build gives it one. */
    public static JvmKey of(Suite suite, String testClass) {
        return new JvmKey(suite, suite.classesPerJvm == 1 ? testClass : null, false);
    }

    public static JvmKey singleUse(Suite suite) {
        return new JvmKey(suite, null, true);
    }

    /**
     * The JVMs that must end before this one starts.
     *
     * @param alive the pool's other JVMs, the longest unused first
     * @param areApart whether they have their own files and ports. If not, what one class left open would stop the next
     */
    List<JvmKey> displaces(List<JvmKey> alive, boolean areApart) {
        int most = isSingleUse ? 1 : testClass == null ? TestJvms.MOST_ALIVE : MOST_CLASSES;
        List<JvmKey> alike = alive.stream().filter(this::isOfSameKind).toList();
        List<JvmKey> surplus = alike.subList(0, Math.max(0, alike.size() + 1 - most));
        return alive.stream()
                .filter(other -> surplus.contains(other) || !areApart && other.suite == suite)
                .toList();
    }

    private boolean isOfSameKind(JvmKey other) {
        return isSingleUse == other.isSingleUse && (testClass == null) == (other.testClass == null);
    }
}
