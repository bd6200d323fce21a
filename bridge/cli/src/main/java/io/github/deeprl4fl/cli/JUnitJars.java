package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Coordinates;
import io.github.deeprl4fl.launch.JUnitArtifacts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Supplies the JUnit Platform jars that a build tool would have added, without a download.
 *
 * @param shipped the distribution's launchers, or null outside a distribution
 */
record JUnitJars(Path shipped, Path mavenRepository) {
    static JUnitJars installed() {
        String home = System.getProperty("deeprl4fl.home");
        return new JUnitJars(
                home == null ? null : Path.of(home, "launchers"),
                Path.of(System.getProperty("user.home"), ".m2", "repository"));
    }

    List<String> missingFrom(List<String> classPath) {
        List<String> found = new ArrayList<>();
        List<String> absent = new ArrayList<>();
        for (Coordinates jar : JUnitArtifacts.missingFrom(classPath)) {
            find(jar).ifPresentOrElse(file -> found.add(file.toString()), () -> absent.add(jar.toString()));
        }
        if (!absent.isEmpty()) {
            throw new UserError("The tests need more of JUnit than the class path has. Add "
                    + String.join(" and ", absent) + " to --classpath.");
        }
        return found;
    }

    Optional<Path> find(Coordinates jar) {
        return shipped(jar)
                .or(() -> Optional.of(mavenRepository.resolve(jar.repositoryPath()))
                        .filter(Files::isRegularFile));
    }

    /** Patch releases of one line work together; milestones promise nothing. */
    private Optional<Path> shipped(Coordinates jar) {
        File[] files = shipped == null ? null : shipped.toFile().listFiles();
        if (files == null || !jar.version.matches("\\d+\\.\\d+\\.\\d+")) {
            return Optional.empty();
        }
        String line = jar.name + "-" + jar.version.substring(0, jar.version.lastIndexOf('.') + 1);
        return Stream.of(files)
                .filter(file -> file.getName().startsWith(line))
                .findFirst()
                .map(File::toPath);
    }
}
