package io.github.deeprl4fl.driver.run;

import java.util.Map;

/** The driver is started with a variable set for libtorch's sake. Tests get the user's own value back. */
public final class UserEnvironment {
    private static final String THREADS = "OPENBLAS_NUM_THREADS";

    private UserEnvironment() {}

    public static void restore(Map<String, String> inherited) {
        String users = inherited.remove("DEEPRL4FL_USER_" + THREADS);
        if (users != null) {
            inherited.compute(THREADS, (name, ours) -> users.isEmpty() ? null : users);
        }
    }
}
