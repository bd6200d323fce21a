package io.github.deeprl4fl.launch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverArtifactsTest {
    @ParameterizedTest
    @CsvSource({"Linux,amd64,linux-x86_64", "Mac OS X,aarch64,macosx-arm64", "Windows 11,amd64,windows-x86_64"})
    void each_system_gets_its_own_library_and_libtorch(String system, String processor, String classifier) {
        assertThat(DriverArtifacts.natives(Platform.of(system, processor).get(), false, false))
                .allMatch(jar -> jar.classifier.equals(classifier) && jar.version.matches("\\d[\\d.-]+"))
                .extracting(jar -> jar.name)
                .containsExactly("deeprl4fl-native", "pytorch", "openblas");
    }

    @Test
    void cuda_changes_only_libtorch() {
        assertThat(DriverArtifacts.natives(Platform.LINUX, true, false))
                .extracting(jar -> jar.classifier)
                .containsExactly("linux-x86_64", "linux-x86_64-gpu", "linux-x86_64");
    }

    @Test
    void libtorch_is_not_fetched_where_the_user_has_one_or_no_jar_does() {
        assertThat(DriverArtifacts.natives(Platform.LINUX, true, true))
                .extracting(jar -> jar.name)
                .containsExactly("deeprl4fl-native");
        assertThat(DriverArtifacts.natives(Platform.of("Linux", "aarch64").get(), false, false))
                .extracting(jar -> jar.name + ":" + jar.classifier)
                .containsExactly("deeprl4fl-native:linux-arm64");
    }

    @Test
    void other_systems_have_no_build() {
        assertThat(Platform.of("Mac OS X", "x86_64")).isEmpty();
        assertThat(Platform.of("FreeBSD", "amd64")).isEmpty();
    }
}
