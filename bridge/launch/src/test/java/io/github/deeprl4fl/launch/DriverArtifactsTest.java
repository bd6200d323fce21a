package io.github.deeprl4fl.launch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DriverArtifactsTest {
    @Test
    void linux_gets_the_library_and_libtorch_at_real_versions() {
        assertThat(DriverArtifacts.natives("Linux", "amd64", false))
                .allMatch(jar -> jar.classifier.equals("linux-x86_64") && jar.version.matches("\\d[\\d.-]+"))
                .extracting(jar -> jar.name)
                .containsExactly("deeprl4fl-native", "pytorch", "openblas");
    }

    @Test
    void cuda_changes_only_libtorch() {
        assertThat(DriverArtifacts.natives("Linux", "amd64", true))
                .extracting(jar -> jar.classifier)
                .containsExactly("linux-x86_64", "linux-x86_64-gpu", "linux-x86_64");
    }

    @Test
    void other_platforms_fetch_nothing_native() {
        assertThat(DriverArtifacts.natives("Linux", "aarch64", false)).isEmpty();
        assertThat(DriverArtifacts.natives("Mac OS X", "x86_64", false)).isEmpty();
        assertThat(DriverArtifacts.natives("Windows 11", "amd64", true)).isEmpty();
    }
}
