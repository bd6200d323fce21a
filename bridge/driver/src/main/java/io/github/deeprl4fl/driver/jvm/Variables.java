package io.github.deeprl4fl.driver.jvm;

import java.util.Map;
import java.util.TreeMap;

/**
 * Edits the environment of a process that is about to start. To Windows, {@code Path} and {@code PATH} are one
 * variable, but {@link ProcessBuilder} would pass on both, and either might win.
 */
final class Variables {
    private final Map<String, String> ofProcess;
    private final Map<String, String> edited;

    Variables(Map<String, String> ofProcess, boolean ignoresCase) {
        this.ofProcess = ofProcess;
        // Elsewhere a copy would spoil the values that are not text in the driver's locale.
        edited = ignoresCase ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : ofProcess;
        if (ignoresCase) {
            edited.putAll(ofProcess);
        }
    }

    Map<String, String> map() {
        return edited;
    }

    /** After the last edit. */
    void store() {
        if (edited != ofProcess) {
            ofProcess.keySet().retainAll(edited.keySet());
            // Windows has hidden variables, such as "=C:", which can be inherited but not set.
            edited.forEach((name, value) -> {
                if (!value.equals(ofProcess.get(name))) {
                    ofProcess.keySet().removeIf(name::equalsIgnoreCase);
                    ofProcess.put(name, value);
                }
            });
        }
    }
}
