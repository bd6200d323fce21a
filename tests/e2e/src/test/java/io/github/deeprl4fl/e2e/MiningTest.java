package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import io.github.deeprl4fl.e2e.harness.Run;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each history has the fix of the fixture's fault, whose test is in another module. */
class MiningTest {
    private static final String COMMAND =
            Sandbox.CHECKOUT.resolve("dist/bin/deeprl4fl").toString();
    private static final String LAST_ROW = ", \"100, 9000\"";

    private record Journal(List<Entry> commits) {}

    private record Entry(String commit, String subject, String verdict, String detail, int builds) {}

    private record TestCase(String name, String outcome) {}

    @TempDir
    Path temporary;

    private Sandbox project;
    private Path out;
    private Path work;

    @BeforeEach
    void open() throws IOException {
        project = new Sandbox(Sandbox.FIXTURES.resolve(Modules.FIXTURE), temporary);
        project.environment.put("GIT_CONFIG_GLOBAL", "/dev/null");
        project.environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        // The faulty line has this word in a comment.
        project.environment.put("DB_PASSWORD", "fault");
        project.replace(Modules.TILL_TEST, LAST_ROW, "");
        out = temporary.resolve("bugs");
        work = temporary.resolve("work");
    }

    @Test
    void a_maven_history_is_mined_through_a_kill_and_left_untouched() throws Exception {
        Path hang = Files.createFile(temporary.resolve("hang"));
        Path calls = temporary.resolve("calls");
        project.environment.putAll(Map.of("HANG", hang.toString(), "CALLS", calls.toString()));
        project.write("mvnw", "#!/bin/sh\necho \"$JAVA_HOME\" >> \"$CALLS\"\nexec mvn \"$@\"\n");
        Modules.startCoreTestWith("""
                java.nio.file.Path hang = java.nio.file.Paths.get(System.getenv("HANG"));
                if (java.nio.file.Files.exists(hang)) {
                    String process = java.lang.management.ManagementFactory.getRuntimeMXBean().getName();
                    java.nio.file.Files.write(hang, process.getBytes());
                    Thread.sleep(600_000);
                }
                """, project);
        addCoreTest("reaches_a_service", "");
        git("init");
        commit("Start");
        commitTheFix();
        commitAFeature();
        project.append(Modules.TILL, "work in progress");
        Map<String, Integer> before = project.checksums(".*");
        String jdk = System.getenv("DEEPRL4FL_JDK8");
        String[] options = {"--jdk", jdk, "--exclude-tests=DiscountTest.reaches*"};

        Run killed = mine(options);
        while (Files.size(hang) == 0) {
            assertThat(killed.process.isAlive()).as(killed.output()).isTrue();
            Thread.sleep(100);
        }
        ProcessHandle testJvm = ProcessHandle.of(
                        Long.parseLong(Files.readString(hang).split("@")[0]))
                .orElseThrow();
        try {
            assertThat(mine(options).fails().err()).contains("Another run is mining into");
            killed.process.destroyForcibly().waitFor();
            assertThat(testJvm.info().command()).isPresent();
            Files.delete(hang);
            // As in a git hook.
            project.environment.put("GIT_DIR", project.root.resolve(".git").toString());
            Run resumed = mine(options).succeeds();

            assertThat(testJvm.info().command()).isEmpty();
            assertThat(resumed.out()).contains("1 bug in 3 commits of shop; 2 candidates took 3 builds");
        } finally {
            killed.process.destroy();
            testJvm.destroyForcibly();
        }
        assertThat(Files.readAllLines(calls)).hasSize(4).containsOnly(jdk);
        assertThatTheFeatureIsLeftOut();
        assertThatTheBugIsRecorded(2);
        assertThat(project.checksums(".*")).isEqualTo(before);
        assertThat(work).isEmptyDirectory();

        Path ranks = temporary.resolve("ranks.csv");
        project.start(List.of(COMMAND, "evaluate", out.toString(), "--model=shipped", "--ranks=" + ranks))
                .succeeds();
        assertThat(Files.readString(ranks)).contains("shop," + bug().getFileName());
    }

    @Test
    @Tag(Versions.MATRIX)
    void a_gradle_build_in_a_subfolder_is_mined_without_the_tests_that_always_fail() throws Exception {
        Path repository = temporary.resolve("repository");
        Map<String, String> environment = project.environment;
        project = new Sandbox(project.root, Files.createDirectory(repository));
        project.environment.putAll(environment);
        addCoreTest("always_fails", "assertEquals(1, 2);");
        git("init", repository.toString());
        commit("Start");
        project.replace(Modules.TILL, "price * quantity", "quantity * price");
        addCoreTest("passes", "");
        commit("Turn a product round");
        commitTheFix();
        commitAFeature();

        mine("--build-tool=gradle", "--build-arg=-Dorg.gradle.jvmargs=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .succeeds();

        assertThatTheFeatureIsLeftOut();
        assertThatTheBugIsRecorded(3);
        Entry refactoring = entry("Turn a product round");
        assertThat(refactoring.verdict).isEqualTo("no-failure");
        assertThat(refactoring.detail).contains("core.DiscountTest.always_fails");
        assertThat(work).isEmptyDirectory();
        assertThat(ProcessHandle.allProcesses()
                        .map(process -> Path.of("/proc/" + process.pid() + "/cwd"))
                        .map(MiningTest::target))
                .as("the folders that daemons work in")
                .noneMatch(folder -> folder.contains(work.toString()));
    }

    @Test
    void without_git_the_error_says_to_install_it() throws Exception {
        Path programs = Files.createDirectory(temporary.resolve("bin"));
        project.start(List.of(
                        "sh",
                        "-c",
                        "for p in dirname readlink sed; do cp \"$(command -v $p)\" \"$0\"; done",
                        programs.toString()))
                .succeeds();
        project.environment.putAll(Map.of("PATH", programs.toString(), "JAVA_HOME", System.getProperty("java.home")));

        assertThat(mine().fails().err()).contains("error: Git cannot be started. Install git");
    }

    private void assertThatTheFeatureIsLeftOut() throws IOException {
        Entry feature = entry("Make the middle rate adjustable");
        assertThat(feature.verdict).isEqualTo("tests-do-not-compile");
        assertThat(feature.detail).contains("DiscountTest.java", "cannot find symbol");
    }

    private void assertThatTheBugIsRecorded(int builds) throws IOException {
        Entry fix = entry("Fix the top rate");
        assertThat(fix)
                .extracting(Entry::verdict, Entry::detail, Entry::builds)
                .containsExactly("bug", "1 failing test", builds);
        Map<String, ?> fault = JsonParser.parseString(Files.readString(bug().resolve("fault.json")))
                .getAsJsonObject()
                .asMap();
        assertThat(fault.get("lines")).hasToString("[{\"file\":\"" + Modules.DISCOUNT + "\",\"line\":11}]");
        assertThat(fault.get("omissions")).hasToString("[]");
        assertThat(Files.readString(bug().resolve("fix.diff")))
                .contains("-        return 100 / 20;", "+        return 100 / 10; // ****");

        List<TestCase> tests = List.of(new Gson().fromJson(inRecord("tests.json"), TestCase[].class));
        assertThat(tests)
                .filteredOn(test -> !test.outcome.equals("passed"))
                .extracting(TestCase::name)
                .containsExactly("app.TillTest.total(int, int)[4]");
        assertThat(tests)
                .extracting(TestCase::name)
                .contains("core.DiscountTest.one_item_has_no_discount()")
                .noneMatch(name -> name.contains("reaches"));
        assertThat(inRecord("code.json")).contains("100 / 20; // ****");
        assertThat(JsonParser.parseString(inRecord("mutants.json")).getAsJsonArray())
                .hasSize(3);
    }

    private Run mine(String... options) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(COMMAND, "mine", "--out=" + out, "--work=" + work, "--project=shop", "--mutants=3"));
        command.addAll(List.of(options));
        return project.start(command);
    }

    private void addCoreTest(String name, String body) throws IOException {
        project.replace(
                Modules.DISCOUNT_TEST,
                "class DiscountTest {",
                "class DiscountTest {\n@Test void " + name + "() {" + body + "}");
    }

    private void commitTheFix() throws Exception {
        Modules.fix(project);
        project.replace(Modules.TILL_TEST, "\"10, 950\"", "\"10, 950\"" + LAST_ROW);
        commit("Fix the top rate");
    }

    private void commitAFeature() throws Exception {
        project.replace(Modules.DISCOUNT, "return 5;", "return MIDDLE;");
        project.replace(Modules.DISCOUNT, "class Discount {", "class Discount {\nstatic int MIDDLE = 5;");
        addCoreTest("middle", "assertEquals(5, Discount.MIDDLE);");
        commit("Make the middle rate adjustable");
    }

    private void commit(String message) throws Exception {
        git("add", ".");
        git("-c", "user.name=test", "-c", "user.email=test", "commit", "--message=" + message);
    }

    private void git(String... arguments) throws Exception {
        project.start(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .succeeds();
    }

    private Entry entry(String subject) throws IOException {
        return new Gson()
                .fromJson(Files.readString(out.resolve("mining.json")), Journal.class).commits.stream()
                        .filter(entry -> entry.subject.equals(subject))
                        .findFirst()
                        .orElseThrow();
    }

    private Path bug() throws IOException {
        return out.resolve(entry("Fix the top rate").commit.substring(0, 10));
    }

    private String inRecord(String name) throws IOException {
        try (ZipFile record = new ZipFile(bug().resolve("record.zip").toFile())) {
            return new String(record.getInputStream(record.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String target(Path link) {
        try {
            return Files.readSymbolicLink(link).toString();
        } catch (IOException ended) {
            return "";
        }
    }
}
