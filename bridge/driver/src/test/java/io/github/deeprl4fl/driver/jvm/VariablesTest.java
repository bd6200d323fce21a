package io.github.deeprl4fl.driver.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VariablesTest {
    private static Map<String, String> edited(boolean onWindows) {
        Map<String, String> ofProcess = new HashMap<>(Map.of("Path", "old", "Temp", "gone", "Home", "kept"));
        Variables variables = new Variables(ofProcess, onWindows);
        variables.map().remove("TEMP");
        variables.map().put("PATH", "new");
        variables.store();
        return ofProcess;
    }

    @Test
    void on_windows_a_name_in_other_letters_is_the_same_variable() {
        assertThat(edited(true)).isEqualTo(Map.of("Path", "new", "Home", "kept"));
    }

    @Test
    void elsewhere_it_is_another() {
        assertThat(edited(false)).isEqualTo(Map.of("Path", "old", "PATH", "new", "Temp", "gone", "Home", "kept"));
    }
}
