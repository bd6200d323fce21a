package io.github.deeprl4fl.driver.run;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The driver is started with variables set for its own sake. Tests get the user's own values back. */
public final class UserEnvironment {
    private static final String USERS = "DEEPRL4FL_USER_";
    private static final String LOCALE = "LC_ALL";

    private UserEnvironment() {}

    public static void restore(Map<String, String> inherited) {
        for (String name : List.of("OPENBLAS_NUM_THREADS", LOCALE)) {
            String users = inherited.remove(USERS + name);
            if (users != null) {
                inherited.compute(name, (same, ours) -> users.isEmpty() ? null : users);
            }
        }
    }

    /** Ours replaces only an ASCII locale, so a JVM keeps it if one of the paths that it needs is not ASCII. */
    public static void restoreForJava(Map<String, String> inherited, Stream<String> paths) {
        if (paths.anyMatch(path -> path != null && !path.matches("\\p{ASCII}*"))) {
            inherited.remove(USERS + LOCALE);
        }
        restore(inherited);
    }
}
