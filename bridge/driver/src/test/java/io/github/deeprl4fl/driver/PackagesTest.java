package io.github.deeprl4fl.driver;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The driver's packages depend one way. */
class PackagesTest {
    private static final String ROOT = Main.class.getPackageName();

    /** Lowest first. A package with a stage in it needs no entry. */
    private enum Layer {
        FOUNDATIONS("run", "options", "classes", "process"),
        TOOLS(
                "probes",
                "pit",
                "flow",
                "experiments",
                "wala",
                "git",
                "builds",
                "listeners",
                "jvm",
                "results",
                "replay",
                "workers",
                "trials",
                "imports"),
        STAGE_INTERFACE("stage"),
        STAGES,
        RUN("driver", "capture", "commands", "merge", "publish");

        private final Set<String> packages;

        Layer(String... packages) {
            this.packages = Set.of(packages);
        }
    }

    private record Use(String from, String to) {}

    /** With an example of each. */
    private static final Map<Use, String> USES = new HashMap<>();

    private static final Set<String> STAGES = new HashSet<>();

    @BeforeAll
    static void readTheClasses() {
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages(ROOT);
        for (JavaClass type : classes) {
            if (!type.isInterface() && type.isAssignableTo(CaptureStage.class)) {
                STAGES.add(packageOf(type));
            }
            type.getDirectDependenciesFromSelf().forEach(use -> {
                JavaClass target = use.getTargetClass();
                if (target.getPackageName().startsWith(ROOT)
                        && !packageOf(target).equals(packageOf(type))) {
                    USES.putIfAbsent(new Use(packageOf(type), packageOf(target)), use.getDescription());
                }
            });
        }
    }

    private static String packageOf(JavaClass type) {
        return type.getPackageName().equals(ROOT)
                ? "driver"
                : type.getPackageName().substring(ROOT.length() + 1);
    }

    private static Layer layerOf(String name) {
        return Stream.of(Layer.values())
                .filter(layer -> (layer == Layer.STAGES ? STAGES : layer.packages).contains(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Add the package " + name + " to a layer in this test."));
    }

    private static List<String> againstTheLayers(Map<Use, String> uses) {
        return uses.keySet().stream()
                .filter(use -> layerOf(use.to()).compareTo(layerOf(use.from())) > 0
                        || layerOf(use.from()) == Layer.STAGES && layerOf(use.to()) == Layer.STAGES)
                .map(uses::get)
                .toList();
    }

    /** What remains when, again and again, the uses that start or end a chain are taken away. */
    private static List<String> inCycles(Map<Use, String> uses) {
        Set<Use> left = new HashSet<>(uses.keySet());
        boolean shrank = true;
        while (shrank) {
            Set<String> users = left.stream().map(Use::from).collect(Collectors.toSet());
            Set<String> used = left.stream().map(Use::to).collect(Collectors.toSet());
            shrank = left.removeIf(use -> !used.contains(use.from()) || !users.contains(use.to()));
        }
        return left.stream().map(uses::get).toList();
    }

    private static Map<Use, String> with(String from, String to) {
        Map<Use, String> uses = new HashMap<>(USES);
        uses.put(new Use(from, to), "planted");
        return uses;
    }

    @Test
    void no_package_uses_a_higher_layer_and_no_stage_uses_another() {
        assertThat(againstTheLayers(USES)).isEmpty();
        assertThat(againstTheLayers(with("classes", "wala"))).containsExactly("planted");
        assertThat(againstTheLayers(with("mutation", "paths"))).containsExactly("planted");
    }

    @Test
    void no_packages_use_each_other_in_a_cycle() {
        assertThat(inCycles(USES)).isEmpty();
        assertThat(inCycles(with("probes", "workers"))).contains("planted");
    }
}
