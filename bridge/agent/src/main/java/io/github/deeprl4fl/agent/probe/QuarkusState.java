package io.github.deeprl4fl.agent.probe;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps a Quarkus application running from one launch to the next. Quarkus puts it in a store that JUnit closes at the
 * end of a launch; the build has one launch for all tests, and we have one for each class and each mutant.
 */
public class QuarkusState {
    /** As with {@link Probes#ALIAS}. */
    public static final String ALIAS = "java/deeprl4fl/QuarkusState";

    private static final String APPLICATION = "io.quarkus.test.junit.QuarkusTestExtensionState";
    private static final List<String> KEYS = Arrays.asList(APPLICATION, "io.quarkus.testing.type");
    private static final Map<Object, Object> KEPT = new HashMap<>();
    private static volatile boolean asked;

    private QuarkusState() {}

    /** Takes JUnit's store, and gives the one that Quarkus is to use. */
    public static Object around(Object store) throws ClassNotFoundException {
        asked = true;
        Class<?> type = Class.forName(
                "org.junit.jupiter.api.extension.ExtensionContext$Store",
                false,
                store.getClass().getClassLoader());
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
            if (arguments != null
                    && KEYS.contains(arguments[0])
                    && method.getName().matches("get|put|remove")) {
                return use(method.getName(), arguments);
            }
            try {
                return method.invoke(store, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }

    private static synchronized Object use(String method, Object[] arguments) {
        if (method.equals("put")) {
            return KEPT.put(arguments[0], arguments[1]);
        }
        return method.equals("get") ? KEPT.get(arguments[0]) : KEPT.remove(arguments[0]);
    }

    /** Whether a Quarkus test has run since the last call. */
    public static boolean takeWasAsked() {
        boolean was = asked;
        asked = false;
        return was;
    }

    /** Null if none is running. */
    public static synchronized Object application() {
        return KEPT.get(APPLICATION);
    }

    public static synchronized void forget() {
        KEPT.clear();
    }
}
