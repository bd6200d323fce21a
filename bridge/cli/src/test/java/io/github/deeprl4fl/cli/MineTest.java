package io.github.deeprl4fl.cli;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All of mining that needs no working build. The end-to-end tests have the rest. */
class MineTest {
    private record Journal(List<Entry> commits) {}

    private record Entry(String subject, String verdict) {}

    @TempDir
    Path temporary;

    private History shop;
    private Path out;

    @BeforeEach
    void start() throws IOException {
        shop = new History(temporary.resolve("shop"));
        out = temporary.resolve("bugs");
    }

    private Run mine(Path folder, Object... options) {
        return Run.inProcess(Stream.concat(Stream.of("mine", folder, "--out", out), Stream.of(options))
                .toArray());
    }

    private Map<String, String> verdicts() throws IOException {
        return new Gson()
                .fromJson(Files.readString(out.resolve("mining.json")), Journal.class).commits.stream()
                        .collect(Collectors.toMap(Entry::subject, Entry::verdict));
    }

    private static void assertRefused(Run run, int status, String... words) {
        assertThat(run.err()).contains("error: ").contains(words).doesNotContain("\tat ");
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void every_commit_gets_its_reason_before_any_build() throws IOException {
        shop.git("checkout", "-b", "side");
        shop.change("a = 0", "a = 1").write("src/test/side", "").commit("Fix a");
        shop.git("checkout", "main");
        shop.change("a = 0", "a = 1").tested().commit("Fix a again");
        shop.git("merge", "side", "--message=Merge");
        shop.write("README.md", "").commit("Fix the docs");
        shop.change("b = 0", "b = 1").commit("Untested");
        shop.change("b = 1", "b = 2").commit("Fix the failing test");
        shop.change("b = 2", "b = 3").tested().commit("Add discounts");
        shop.change("b = 3", "b = 4").tested().commit("A mistake");
        shop.git("revert", "--no-edit", "HEAD");
        shop.change("b = 3", "b = 5").tested().commit("Another mistake");
        shop.change("b = 5", "b = 3").tested().commit("As it was");
        shop.change("int total", "/** Sum. */\nint total").tested().commit("Fix a comment");
        shop.change("b = 3;", "b = 3;" + "\nb++;".repeat(21)).tested().commit("Large");
        shop.change("class Cart {", "class Cart {\nint n() { return 1; }")
                .tested()
                .commit("A method");
        shop.change("a = 1", "a = 2").write("src/main/java/B.java", "").tested().commit("A file");
        shop.change("a = 2", "a = 3").write("src/main/resources/a", "").tested().commit("A resource");

        Run run = mine(shop.folder, "--dry-run");

        assertThat(run.status()).as(run.err()).isZero();
        Map<String, String> verdicts = verdicts();
        assertThat(List.of(verdicts.remove("Fix a"), verdicts.remove("Fix a again")))
                .containsExactlyInAnyOrder("waiting", "duplicate");
        assertThat(verdicts)
                .containsOnly(
                        entry("Start", "no-test-change"),
                        entry("Merge", "merge"),
                        entry("Fix the docs", "no-main-java"),
                        entry("Untested", "no-test-change"),
                        entry("Fix the failing test", "waiting"),
                        entry("Add discounts", "message"),
                        entry("A mistake", "revert"),
                        entry("Revert \"A mistake\"", "revert"),
                        entry("Another mistake", "revert"),
                        entry("As it was", "revert"),
                        entry("Fix a comment", "cosmetic"),
                        entry("Large", "too-large"),
                        entry("A method", "new-members"),
                        entry("A file", "new-files"),
                        entry("A resource", "other-main-files"));
        assertThat(run.out())
                .contains(" Fix the failing test\n", "      4  a revert", "      2  a candidate, not built yet")
                .contains("0 bugs in 17 commits of shop; 0 candidates took 0 builds");

        assertThat(mine(shop.folder, "--dry-run", "--without-tests", "--any-message", "--max-lines=21")
                        .out())
                .contains(" Untested\n", " Add discounts\n", " Large\n");
        assertThat(mine(shop.folder, "--dry-run", "--range=HEAD~5..HEAD~1").out())
                .contains("in 4 commits");
        assertThat(mine(shop.folder, "--dry-run", "--commits=2").out()).contains("in 2 commits");
    }

    @Test
    void a_failed_build_is_explained_and_only_repeated_on_request() throws IOException {
        Path calls = temporary.resolve("calls");
        shop.write("mvnw", "#!/bin/sh\necho \"$*\" >> '" + calls + "'\necho \"[ERROR] Refused $2\"\nexit 1\n");
        shop.change("a = 0", "a = 1").tested().commit("Older");
        shop.change("b = 0", "b = 1").tested().commit("Newer \u001b[2J");

        Run run = mine(shop.folder, "--limit=1", "--offline", "--build-arg=-Dtoken=hush-hush", "--budget=9s");

        assertRefused(run, 1, "the build failed: Refused -Dtoken=", "No candidate could be built");
        assertThat(run.err()).doesNotContain("hush", "\u001b");
        try (Stream<Path> logs = Files.list(out.resolve("logs"))) {
            assertThat(Files.readString(logs.findFirst().orElseThrow()))
                    .contains("Refused")
                    .doesNotContain("hush");
        }
        assertThat(Files.readString(calls)).contains("--offline -Dtoken=hush-hush", "-Ddeeprl4fl.budget=9s");
        assertThat(verdicts()).containsEntry("Older", "waiting");

        mine(shop.folder);
        assertThat(Files.readAllLines(calls)).hasSize(2);
        mine(shop.folder, "--retry", "--limit=1");
        assertThat(Files.readAllLines(calls)).hasSize(3);
    }

    @Test
    void a_build_that_hangs_is_ended_with_all_that_it_started_and_no_copy_stays() throws IOException {
        Path pid = temporary.resolve("pid");
        Path work = temporary.resolve("work");
        shop.write("mvnw", "#!/bin/sh\nsleep 600 &\necho $! > '" + pid + "'\nwait\n");
        shop.change("a = 0", "a = 1").tested().commit("Hangs");
        // A run for another --out was killed here.
        Files.createFile(
                Files.createDirectories(work.resolve("deeprl4fl-mine-1-2")).resolve(".deeprl4fl-lock"));

        mine(shop.folder, "--timeout=1s", "--work", work);

        assertThat(verdicts()).containsEntry("Hangs", "timed-out");
        assertThat(ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()))
                        .flatMap(process -> process.info().command()))
                .isEmpty();
        assertThat(work).isEmptyDirectory();
    }

    @Test
    void what_cannot_be_mined_is_refused_with_the_remedy() throws IOException {
        shop.change("a = 0", "a = 1").tested().commit("Fix a");
        shop.git("config", "uploadpack.allowFilter", "true");
        shop.git("clone", "--depth=1", shop.folder.toUri().toString(), "../shallow");
        shop.git("clone", "--filter=blob:none", shop.folder.toUri().toString(), "../partial");

        assertRefused(mine(temporary.resolve("absent")), 1, "is not a folder");
        assertRefused(mine(temporary), 1, "not in a git repository");
        assertRefused(mine(temporary.resolve("shallow")), 1, "git fetch --unshallow");
        assertRefused(mine(temporary.resolve("partial")), 1, "without --filter");
        assertRefused(mine(shop.folder.resolve("src")), 1, "no build file (pom.xml, settings.gradle");
        assertRefused(mine(shop.folder, "--build-tool=gradle"), 1, "no build file (settings.gradle");
        assertRefused(mine(shop.folder, "--range=v9..main"), 1, "no commit in \"v9..main\"");
        assertRefused(mine(shop.folder, "--range=--all"), 1, "no commit in \"--all\"");
        assertRefused(mine(shop.folder, "--work", shop.folder.resolve("tmp")), 1, "inside the repository");
        assertRefused(mine(shop.folder, "--jdk", temporary), 1, "is not a JDK");
        assertRefused(mine(shop.folder, "--timeout=soon"), 2, "--timeout soon is not a time");
        assertRefused(mine(shop.folder, "--mutants=many"), 2, "not a whole number");
        assertRefused(mine(shop.folder, "--limit=0"), 2, "above zero");
        assertThat(out).doesNotExist();
    }

    @Test
    void the_first_format_of_the_journal_is_carried_on_whole() throws IOException {
        Path journal = Files.createDirectories(out).resolve("mining.json");
        String sample = Files.readString(Run.CHECKOUT.resolve("tests/contract/mining-v1.json"));
        Files.writeString(journal, sample);
        Map<String, String> before = verdicts();

        assertRefused(mine(shop.folder), 1, "holds the bugs of \"demo\"");
        assertThat(mine(shop.folder, "--project=demo").status()).isZero();
        assertThat(verdicts()).containsAllEntriesOf(before).hasSize(20);

        Files.writeString(journal, sample.replace("\"formatVersion\": 1", "\"formatVersion\": 2"));
        assertRefused(mine(shop.folder), 1, "Use a newer DeepRL4FL");
        for (String damaged : List.of("", "[]", "{}", sample.substring(0, 200), sample.replace("\"bug\"", "\"b\""))) {
            Files.writeString(journal, damaged);
            assertRefused(mine(shop.folder), 1, "mining.json is damaged");
            assertThat(journal).hasContent(damaged);
        }
    }
}
