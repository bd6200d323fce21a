package io.github.deeprl4fl.driver.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The frameworks that this module's POM copies for fixtures. */
public final class FrameworkJars {
    private FrameworkJars() {}

    /** Adds those whose names match to the fixture's class path, in place of any other release. */
    public static Fixture addTo(Fixture fixture, String names) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("target", "frameworks"))) {
            List<String> jars = files.filter(jar -> jar.getFileName().toString().matches("(" + names + ")\\.jar"))
                    .map(jar -> jar.toAbsolutePath().toString())
                    .toList();
            assertThat(jars).as(names).isNotEmpty();
            for (String jar : jars) {
                String artifact = Path.of(jar).getFileName().toString().replaceFirst("-\\d.*", "");
                fixture.suite.classPath.removeAll(Fixture.jars(artifact + "-\\d.*"));
            }
            fixture.suite.classPath.addAll(jars);
        }
        return fixture;
    }
}
