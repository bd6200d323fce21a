package io.github.deeprl4fl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A new dependency fails here until someone has read its licence. */
class NoticeIT {
    private static List<String> namedInNotice() throws IOException {
        return List.of(Files.readString(Run.DIST.resolve("NOTICE")).split("[\\s,]+"));
    }

    @Test
    void every_jar_in_the_distribution_is_named() throws IOException {
        try (Stream<Path> files = Files.walk(Run.DIST)) {
            assertThat(files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".jar") && !name.startsWith("deeprl4fl-"))
                            .map(name -> name.replaceFirst("-\\d.*", "")))
                    .contains("com.gzoltar.core")
                    .isSubsetOf(namedInNotice());
        }
    }

    @Test
    void every_crate_that_ours_depend_on_is_named() throws IOException {
        List<String> crates = new ArrayList<>();
        try (Stream<Path> folders = Files.list(Run.CHECKOUT.resolve("native"))) {
            for (Path manifest : folders.map(folder -> folder.resolve("Cargo.toml"))
                    .filter(Files::exists)
                    .toList()) {
                Files.readAllLines(manifest).stream()
                        .dropWhile(line -> !line.equals("[dependencies]"))
                        .skip(1)
                        .takeWhile(line -> !line.startsWith("["))
                        .flatMap(line -> Pattern.compile("^(?!deeprl4fl)[\\w-]+")
                                .matcher(line)
                                .results())
                        .forEach(name -> crates.add(name.group()));
            }
        }
        assertThat(crates).contains("tch").isSubsetOf(namedInNotice());
    }
}
