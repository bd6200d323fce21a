package io.github.deeprl4fl.launch;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The driver's command line, with the two files behind it. Closing deletes them: a request can hold secrets. */
final class DriverCommand implements AutoCloseable {
    private static final String MAIN_CLASS = "io.github.deeprl4fl.driver.Main";
    private static final String USER_OPTIONS = "DEEPRL4FL_OPTS";
    private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC\\b");

    // Temporary files are created for their owner alone.
    private final Path requestFile = Files.createTempFile("deeprl4fl-request-", ".json");
    private final Path argumentFile = Files.createTempFile("deeprl4fl-driver-", ".args");

    DriverCommand() throws IOException {}

    /** @param piped whether we read the driver's output, which then has to be UTF-8 */
    ProcessBuilder prepare(Request request, List<File> classPath, Map<String, String> environment, boolean piped)
            throws IOException, LaunchException {
        File java = DriverJava.find(new File(System.getProperty("java.home")), request.suites, environment);
        Files.write(requestFile, new Gson().toJson(request).getBytes(StandardCharsets.UTF_8));

        List<String> arguments = jvmOptions(environment, piped);
        arguments.add("-cp");
        arguments.add(classPath.stream().map(File::getAbsolutePath).collect(Collectors.joining(File.pathSeparator)));
        arguments.add(MAIN_CLASS);
        arguments.add(requestFile.toString());
        String text = arguments.stream().map(DriverCommand::quoted).collect(Collectors.joining("\n"));
        Files.write(argumentFile, text.getBytes(fileNameCharset()));

        ProcessBuilder builder = new ProcessBuilder(java.getPath(), "@" + argumentFile);
        builder.directory(new File(request.root));
        builder.environment().clear();
        builder.environment().putAll(environment);
        builder.environment()
                .put("DEEPRL4FL_USER_OPENBLAS_NUM_THREADS", environment.getOrDefault("OPENBLAS_NUM_THREADS", ""));
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        return builder;
    }

    private static List<String> jvmOptions(Map<String, String> environment, boolean piped) {
        // libtorch and the JVM's own memory take the rest of 1 GiB. A short run gains nothing from the C2 compiler.
        List<String> options = new ArrayList<>(Arrays.asList(
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-Ddeeprl4fl.exitWithParent=true"));
        // A JVM that is given two collectors refuses to start.
        if (Stream.of(USER_OPTIONS, "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .noneMatch(name ->
                        COLLECTOR.matcher(environment.getOrDefault(name, "")).find())) {
            options.add("-XX:+UseSerialGC");
        }
        if (piped) {
            // The names with "sun." are those of Java 17 and 18.
            for (String stream : Arrays.asList("stdout", "stderr", "sun.stdout", "sun.stderr")) {
                options.add("-D" + stream + ".encoding=UTF-8");
            }
        }
        for (String option : environment.getOrDefault(USER_OPTIONS, "").split("\\s+")) {
            if (!option.isEmpty()) {
                options.add(option);
            }
        }
        return options;
    }

    private static String quoted(String argument) {
        return '"'
                + argument.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }

    /** The {@code java} launcher reads an argument file as it reads file names. */
    private static Charset fileNameCharset() {
        return Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    }

    @Override
    public void close() {
        for (Path file : Arrays.asList(requestFile, argumentFile)) {
            if (!file.toFile().delete() && Files.exists(file)) {
                System.err.println("Could not delete " + file);
            }
        }
    }
}
