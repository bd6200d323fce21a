package io.github.deeprl4fl.driver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.deeprl4fl.launch.Platform;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryCacheTest {
    private final byte[] content = new byte[600_000];

    @TempDir
    Path folder;

    private LibraryCache cache;

    @BeforeEach
    void make_a_library() {
        new Random(5).nextBytes(content);
        cache = new LibraryCache(folder.resolve("my cache"));
    }

    private URL inJar(String name) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            zip.putNextEntry(new ZipEntry("linux/libx.so"));
            zip.write(content);
        }
        return URI.create("jar:" + folder.resolve(name).toUri() + "!/linux/libx.so")
                .toURL();
    }

    @Test
    void a_library_is_unpacked_once_whichever_jar_brings_it() throws IOException {
        Path first = cache.fileOf(inJar("one 1.jar"));
        Files.setLastModifiedTime(first, FileTime.fromMillis(1000));

        assertThat(cache.fileOf(inJar("two.jar")))
                .isEqualTo(first)
                .hasFileName("libx.so")
                .hasBinaryContent(content);
        assertThat(Files.getLastModifiedTime(first).toMillis()).isEqualTo(1000);
    }

    @Test
    void a_changed_library_does_not_replace_one_that_may_be_loaded() throws IOException {
        byte[] before = content.clone();
        Path old = cache.fileOf(inJar("old.jar"));
        content[7]++;

        assertThat(cache.fileOf(inJar("new.jar"))).hasBinaryContent(content);
        assertThat(old).hasBinaryContent(before);
    }

    @Test
    void what_a_killed_build_left_is_repaired() throws IOException {
        URL resource = inJar("one.jar");
        Path file = cache.fileOf(resource);
        Files.write(file, new byte[10]);
        Files.write(file.resolveSibling("partial"), new byte[content.length * 2]);

        assertThat(ofTheNextRun().fileOf(resource)).hasBinaryContent(content);
        assertThat(file.resolveSibling("partial")).doesNotExist();
    }

    @Test
    void any_changed_bit_is_repaired_although_the_size_and_the_time_are_the_same() throws IOException {
        URL resource = inJar("one.jar");
        Path file = cache.fileOf(resource);
        Random random = new Random(6);
        for (int at : new int[] {0, random.nextInt(content.length), content.length - 1}) {
            byte[] damaged = content.clone();
            damaged[at] ^= (byte) (1 << random.nextInt(8));
            FileTime unpacked = Files.getLastModifiedTime(file);
            Files.setLastModifiedTime(Files.write(file, damaged), unpacked);

            assertThat(ofTheNextRun().fileOf(resource)).hasBinaryContent(content);
        }
    }

    @Test
    void a_cuda_build_is_remembered_for_as_long_as_its_files_are_intact() throws IOException {
        Path file = cache.fileOf(inJar("one.jar"));
        Libtorch build = new Libtorch(List.of(file), List.of(file, file));
        assertThat(rememberedByTheNextRun()).isEmpty();

        new BundledLibtorch(Platform.LINUX, cache).remember(build);
        assertThat(rememberedByTheNextRun()).contains(build);

        Files.write(file, new byte[content.length]);
        assertThat(rememberedByTheNextRun()).isEmpty();

        Files.delete(file);
        assertThat(rememberedByTheNextRun()).isEmpty();
    }

    private Optional<Libtorch> rememberedByTheNextRun() {
        return new BundledLibtorch(Platform.LINUX, ofTheNextRun()).rememberedCudaBuild();
    }

    private LibraryCache ofTheNextRun() {
        return new LibraryCache(cache.folder());
    }

    @Test
    void a_damaged_jar_leaves_no_library() throws IOException {
        URL resource = inJar("one.jar");
        byte[] jar = Files.readAllBytes(folder.resolve("one.jar"));
        jar[1000]++;
        Files.write(folder.resolve("one.jar"), jar);

        assertThatThrownBy(() -> cache.fileOf(resource)).hasMessageContaining("one.jar is damaged");
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.map(Path::toString))
                    .noneMatch(name -> name.endsWith("libx.so") || name.endsWith("partial"));
        }
    }
}
