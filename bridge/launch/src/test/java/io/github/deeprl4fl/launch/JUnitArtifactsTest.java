package io.github.deeprl4fl.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the real JUnit jars of this build. */
class JUnitArtifactsTest {
    private static final String COMMONS = "org.junit.platform.commons.JUnitException";
    private static final String ENGINE_API = "org.junit.platform.engine.TestEngine";
    private static final String LAUNCHER = "org.junit.platform.launcher.Launcher";
    private static final String JUPITER_API = "org.junit.jupiter.api.Test";
    private static final String JUPITER_ENGINE = "org.junit.jupiter.engine.JupiterTestEngine";
    private static final String JUNIT4 = "org.junit.Test";

    @Test
    void the_api_alone_needs_a_launcher_and_engines_of_the_same_release() throws Exception {
        String platform = Class.forName(COMMONS).getPackage().getImplementationVersion();
        String jupiter = Test.class.getPackage().getImplementationVersion();

        assertThat(JUnitArtifacts.missingFrom(jarsOf(COMMONS, JUPITER_API, JUNIT4)))
                .map(Coordinates::toString)
                .containsExactly(
                        "org.junit.platform:junit-platform-launcher:" + platform,
                        "org.junit.platform:junit-platform-engine:" + platform,
                        "org.junit.jupiter:junit-jupiter-engine:" + jupiter,
                        "org.junit.vintage:junit-vintage-engine:" + jupiter);
    }

    @Test
    void a_build_that_chose_its_engines_gets_vintage_only_on_request() throws Exception {
        List<String> classPath = jarsOf(COMMONS, ENGINE_API, LAUNCHER, JUPITER_API, JUPITER_ENGINE, JUNIT4);

        assertThat(JUnitArtifacts.missingFrom(classPath)).isEmpty();
        assertThat(JUnitArtifacts.missingWithVintageFrom(classPath))
                .extracting(jar -> jar.name)
                .containsExactly("junit-vintage-engine");
    }

    @Test
    void junit_4_needs_nothing() throws Exception {
        assertThat(JUnitArtifacts.missingWithVintageFrom(jarsOf(JUNIT4))).isEmpty();
    }

    @Test
    void renamed_jars_are_recognised_among_entries_that_are_not_jars(@TempDir Path folder) throws Exception {
        List<String> classPath = new ArrayList<>(List.of(
                folder.toString(),
                folder.resolve("absent.jar").toString(),
                Files.writeString(folder.resolve("bom.pom"), "<project/>").toString()));
        for (String jar : jarsOf(COMMONS, ENGINE_API, JUPITER_API, JUPITER_ENGINE)) {
            classPath.add(Files.copy(Path.of(jar), folder.resolve(classPath.size() + ".jar"))
                    .toString());
        }

        assertThat(JUnitArtifacts.missingFrom(classPath))
                .extracting(jar -> jar.name)
                .containsExactly("junit-platform-launcher");
    }

    private static List<String> jarsOf(String... classes) throws Exception {
        List<String> jars = new ArrayList<>();
        for (String name : classes) {
            var location =
                    Class.forName(name).getProtectionDomain().getCodeSource().getLocation();
            jars.add(Path.of(location.toURI()).toString());
        }
        return jars;
    }
}
