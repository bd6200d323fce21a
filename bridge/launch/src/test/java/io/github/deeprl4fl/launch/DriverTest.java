package io.github.deeprl4fl.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriverTest {
    private final Request request = new Request();
    private final List<File> classPath = new ArrayList<>(List.of(new File("target/test-classes").getAbsoluteFile()));
    private final Map<String, String> environment = new HashMap<>();
    private final Map<String, String> seen = new HashMap<>();
    private final List<String> errors = new ArrayList<>();

    @TempDir
    Path root;

    @BeforeEach
    void placeTheRequest() {
        request.root = root.toString();
        request.out = root.toString();
    }

    @Test
    void the_request_arrives_in_an_owner_only_file_that_is_then_deleted() throws Exception {
        request.options.put("model", "größe \"名\" <a>");

        run();

        assertThat(new Gson().fromJson(seen.get("request"), Request.class).options)
                .isEqualTo(request.options);
        assertThat(seen).containsEntry("permissions", "rw-------");
        assertThat(seen).containsEntry("folder", root.toRealPath().toString());
        assertThat(Path.of(seen.get("file")).getParent()).doesNotExist();
        assertThat(errors).containsExactly("done");
    }

    @Test
    void any_class_path_survives_the_argument_file() throws Exception {
        Random random = new Random(1);
        String alphabet = "ab \t\n\"'\\#@%$,;[]{}";
        for (int entry = 0; entry < 3000; entry++) {
            StringBuilder name = new StringBuilder("/");
            random.ints(1 + random.nextInt(100), 0, alphabet.length()).forEach(i -> name.append(alphabet.charAt(i)));
            classPath.add(new File(name.toString()));
        }

        run();

        String expected = classPath.stream().map(File::getPath).collect(Collectors.joining(File.pathSeparator));
        assertThat(seen.get("classPath")).isEqualTo(expected.replace("\n", "<newline>"));
    }

    @Test
    void openblas_gets_one_thread_and_the_users_value_is_kept_for_the_tests() throws Exception {
        environment.put("OPENBLAS_NUM_THREADS", "6");

        run();

        assertThat(seen).containsEntry("threads", "1").containsEntry("userThreads", "6");
    }

    @Test
    void only_an_ascii_locale_is_replaced_for_the_driver() throws Exception {
        environment.putAll(Map.of("LC_ALL", "POSIX", "LANG", "de_DE.UTF-8"));
        run();
        assertThat(seen).containsEntry("locale", "C.UTF-8").containsEntry("userLocale", "POSIX");

        environment.remove("LC_ALL");
        run();
        assertThat(seen).containsEntry("locale", "null").containsEntry("userLocale", "null");
    }

    /** Passes its own environment on, as the plugins do. */
    static final class BuildTool {
        public static void main(String[] folders) throws LaunchException {
            Request request = new Request();
            request.root = folders[0];
            request.out = folders[0];
            new Driver(List.of(new File(folders[1])), System.getenv())
                    .run(request, line -> System.out.println(line.replace("\u00e9", "<e acute>")), line -> {});
        }
    }

    @Test
    void a_variable_that_a_build_tool_in_the_c_locale_cannot_decode_reaches_the_driver() throws Exception {
        Process tool = new ProcessBuilder(
                        "sh",
                        "-c",
                        "LC_ALL=C DEEPRL4FL_CACHE=$(printf 'caf\\303\\251') exec \"$@\"",
                        "sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        BuildTool.class.getName(),
                        root.toString(),
                        classPath.get(0).getPath())
                .start();

        assertThat(tool.inputReader().lines()).contains("cache=caf<e acute>");
    }

    @Test
    void a_path_that_the_build_tool_could_not_decode_is_refused_before_a_folder_is_made() {
        request.out = root + "/caf\uFFFD/reports";

        assertThatThrownBy(this::run).hasMessageContainingAll("caf?/reports", "character set of the locale", "LC_ALL");
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void the_user_can_raise_the_heap_and_choose_a_collector() throws Exception {
        run();
        assertThat(Integer.parseInt(seen.get("heap"))).isLessThanOrEqualTo(512);

        environment.put("DEEPRL4FL_OPTS", " -Xmx2g  -XX:+UseG1GC");
        run();
        assertThat(seen).containsEntry("heap", "2048");
    }

    @Test
    void a_failure_repeats_the_drivers_error() {
        environment.put("SCRIPT", "fail");

        assertThatThrownBy(() -> run()).hasMessage("DeepRL4FL: budget must be a time such as 60s.");
        assertThat(Path.of(seen.get("file"))).doesNotExist();
    }

    @Test
    void a_crash_names_the_exit_status() {
        environment.put("SCRIPT", "crash");

        assertThatThrownBy(() -> run()).hasMessageContaining("exit status 3");
    }

    @Test
    void a_driver_that_cannot_start_leaves_no_older_report() throws Exception {
        Path report = Files.writeString(root.resolve("report.json"), "{}");
        environment.put("DEEPRL4FL_JAVA_HOME", root.toString());

        assertThatThrownBy(this::run).hasMessageContaining("DEEPRL4FL_JAVA_HOME");
        assertThat(report).doesNotExist();
    }

    @Test
    void an_interrupt_ends_the_driver() {
        environment.put("SCRIPT", "hang");
        Consumer<String> interruptAtTheEnd = line -> {
            remember(line);
            if (line.startsWith("userThreads=")) {
                Thread.currentThread().interrupt();
            }
        };

        assertThatThrownBy(() -> new Driver(classPath, environment).run(request, interruptAtTheEnd, errors::add))
                .hasMessageContaining("cancelled");

        assertThat(Thread.interrupted()).isTrue();
        assertThat(ProcessHandle.of(Long.parseLong(seen.get("pid")))).isEmpty();
        assertThat(Path.of(seen.get("file"))).doesNotExist();
    }

    private void run() throws LaunchException {
        new Driver(classPath, environment).run(request, this::remember, errors::add);
    }

    private void remember(String line) {
        String[] pair = line.split("=", 2);
        seen.put(pair[0], pair[1]);
    }
}
