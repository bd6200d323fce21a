package io.github.deeprl4fl.driver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeLibrariesTest {
    @Test
    void the_cache_follows_our_variable_then_xdg_then_home(@TempDir Path home) {
        assertThat(NativeLibraries.cacheFolder(Map.of("DEEPRL4FL_CACHE", "/a", "XDG_CACHE_HOME", "/b")))
                .hasToString("/a");
        assertThat(NativeLibraries.cacheFolder(Map.of("DEEPRL4FL_CACHE", "", "XDG_CACHE_HOME", "/b")))
                .hasToString("/b/deeprl4fl");
        assertThat(NativeLibraries.cacheFolder(Map.of("XDG_CACHE_HOME", "relative", "HOME", home.toString())))
                .isEqualTo(home.resolve(".cache/deeprl4fl"));
    }

    @Test
    void another_platform_is_named_and_allows_the_fallback() {
        assertThatThrownBy(() -> NativeLibraries.requireSupported("Mac OS X", "aarch64"))
                .hasMessageContaining("this is Mac OS X on aarch64")
                .matches(e -> !((EngineException) e).isRefusal());
    }

    @Test
    void the_remedy_fits_the_complaint_of_the_linker() {
        Path library = Path.of("/cache/libc10.so");

        assertThat(NativeLibraries.explain(
                        library, "/cache/libc10.so: /lib64/libc.so.6: version `GLIBC_2.35' not found"))
                .contains("needs glibc 2.35");
        assertThat(NativeLibraries.explain(library, "/cache/libc10.so: failed to map segment from shared object"))
                .contains("noexec", "DEEPRL4FL_CACHE");
        assertThat(NativeLibraries.explain(library, "libcudart.so.13: cannot open shared object file"))
                .contains("Install CUDA");
    }

    @Test
    void the_cuda_build_of_libtorch_replaces_the_cpu_build_whole() {
        assertThat(NativeLibraries.loadOrder(true))
                .filteredOn(name -> name.contains("pytorch"))
                .allMatch(name -> name.contains("-gpu/"))
                .extracting(name -> name.substring(name.lastIndexOf('/') + 1))
                .containsSubsequence("libc10.so", "libc10_cuda.so", "libtorch_cuda.so", "libtorch.so");
    }
}
