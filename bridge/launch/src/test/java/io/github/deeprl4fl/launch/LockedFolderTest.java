package io.github.deeprl4fl.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LockedFolderTest {
    private static final String PREFIX = "deeprl4fl-run-";
    private static final String LOCK = ".deeprl4fl-lock";

    private final List<Process> runs = new ArrayList<>();
    private final List<Path> cleanedUp = new ArrayList<>();

    @TempDir
    Path temporary;

    @TempDir
    Path users;

    /** Prints its folder, and then waits to be killed. With an argument, it keeps the folder and ends. */
    static final class OtherRun {
        public static void main(String[] arguments) throws IOException {
            LockedFolder folder = LockedFolder.create("test");
            Files.writeString(folder.path().resolve("request.json"), "a secret");
            System.out.println(folder.path());
            if (arguments.length > 0) {
                folder.keepFor(Duration.ofDays(1));
            } else {
                System.in.read();
                folder.close();
            }
        }
    }

    private Path startOtherRun(String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                OtherRun.class.getName());
        builder.command().addAll(List.of(arguments));
        runs.add(builder.start());
        return Path.of(runs.get(runs.size() - 1).inputReader().readLine());
    }

    @AfterEach
    void killOtherRuns() throws InterruptedException {
        for (Process run : runs) {
            run.destroyForcibly().waitFor();
        }
    }

    private LockedFolder create() throws IOException {
        return LockedFolder.create(temporary, PREFIX, cleanedUp::add);
    }

    private static Path likeAKilledRuns(Path folder) throws IOException {
        Files.createFile(Files.createDirectories(folder).resolve(LOCK));
        return folder;
    }

    @Test
    void a_folder_stays_while_its_run_lives_and_goes_after_it_is_killed() throws Exception {
        Path other = startOtherRun();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(other)))
                .isEqualTo("rwx------");
        create().close();
        assertThat(other.resolve("request.json")).exists();

        killOtherRuns();
        create().close();

        assertThat(temporary).isEmptyDirectory();
        assertThat(cleanedUp).containsExactly(other);
    }

    @Test
    void a_second_folder_of_one_jvm_does_not_free_the_lock_of_the_first() throws Exception {
        try (LockedFolder first = create()) {
            create().close();

            startOtherRun();

            assertThat(first.path()).exists();
        }
    }

    @Test
    void a_kept_folder_outlives_its_run_until_its_time_is_over() throws Exception {
        Path kept = startOtherRun("keep");
        runs.get(0).waitFor();
        create().close();
        assertThat(kept.resolve("request.json")).exists();

        Files.setLastModifiedTime(kept.resolve(LOCK), FileTime.fromMillis(1000));
        create().close();

        assertThat(kept).doesNotExist();
    }

    @Test
    void no_link_is_followed_and_a_folder_that_only_has_such_a_name_stays() throws Exception {
        Path source = Files.writeString(likeAKilledRuns(users).resolve("Cart.java"), "class Cart {}");
        Path link = Files.createSymbolicLink(temporary.resolve(PREFIX + "link"), users);
        Path unlocked = Files.createDirectory(temporary.resolve(PREFIX + "notes"));
        Path linkedLock = Files.createDirectory(temporary.resolve(PREFIX + "linked-lock"));
        Files.createSymbolicLink(linkedLock.resolve(LOCK), source);
        Path otherKind = likeAKilledRuns(temporary.resolve("deeprl4fl-mine-1"));
        Path dead = likeAKilledRuns(temporary.resolve(PREFIX + "dead"));
        Path readOnly = Files.createDirectory(dead.resolve("read-only"));
        Files.createSymbolicLink(readOnly.resolve("folder"), users);
        Files.createSymbolicLink(readOnly.resolve("file"), source);
        Files.setPosixFilePermissions(readOnly, PosixFilePermissions.fromString("---------"));

        create().close();

        assertThat(temporary.toFile().listFiles())
                .containsExactlyInAnyOrder(link.toFile(), unlocked.toFile(), linkedLock.toFile(), otherKind.toFile());
        assertThat(source).hasContent("class Cart {}");
        // JUnit would warn of them.
        Files.delete(link);
        Files.delete(linkedLock.resolve(LOCK));
    }

    @Test
    void the_folder_of_another_user_stays() throws Exception {
        assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a folder away");
        Path theirs = likeAKilledRuns(temporary.resolve(PREFIX + "theirs"));
        Files.setAttribute(theirs, "unix:uid", 12345);

        create().close();

        assertThat(theirs.resolve(LOCK)).exists();
    }
}
