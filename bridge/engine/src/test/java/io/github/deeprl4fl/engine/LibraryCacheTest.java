package io.github.deeprl4fl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.launch.Platform;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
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

        assertThat(cache.fileOf(resource)).hasBinaryContent(content);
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

            assertThat(cache.fileOf(resource)).hasBinaryContent(content);
        }
    }

    @Test
    void a_cuda_build_is_remembered_for_as_long_as_its_files_are_intact() throws IOException {
        Path file = cache.fileOf(inJar("one.jar"));
        Libtorch build = new Libtorch(List.of(file), List.of(file, file));
        assertThat(remembered()).isEmpty();

        new BundledLibtorch(Platform.LINUX, cache).remember(build);
        assertThat(remembered()).contains(build);

        Files.write(file, new byte[content.length]);
        assertThat(remembered()).isEmpty();

        Files.delete(file);
        assertThat(remembered()).isEmpty();
    }

    private Optional<Libtorch> remembered() {
        return new BundledLibtorch(Platform.LINUX, cache).rememberedCudaBuild();
    }

    @Test
    void a_check_holds_for_a_day_and_only_while_the_library_is_not_written_to() throws IOException {
        Path file = cache.fileOf(inJar("one.jar"));
        CheckNote note = CheckNote.of(file);
        note.write(note.changed());
        assertThat(note.holds(Instant.now())).isFalse();

        note.write(note.changed().plusSeconds(3));
        assertThat(CheckNote.of(file).holds(Instant.now())).isTrue();
        assertThat(note.holds(Instant.now().plus(Duration.ofHours(25)))).isFalse();

        FileTime unpacked = Files.getLastModifiedTime(file);
        while (CheckNote.of(file).equals(note)) {
            Files.setLastModifiedTime(Files.write(file, new byte[content.length]), unpacked);
        }
        assertThat(cache.fileOf(inJar("two.jar"))).hasBinaryContent(content);
    }
}
