package io.github.deeprl4fl.launch;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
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

    private final LockedFolder folder = LockedFolder.create("request");

    DriverCommand() throws IOException {}

    /** @param piped whether we read the driver's output, which then has to be UTF-8 */
    ProcessBuilder prepare(Request request, List<File> classPath, Map<String, String> environment, boolean piped)
            throws IOException, LaunchException {
        File java = DriverJava.find(new File(System.getProperty("java.home")), request.suites, environment);
        Path requestFile = Files.createTempFile(folder.path(), "request-", ".json");
        Files.write(requestFile, new Gson().toJson(request).getBytes(StandardCharsets.UTF_8));

        List<String> arguments = jvmOptions(environment, piped);
        arguments.add("-cp");
        arguments.add(classPath.stream().map(File::getAbsolutePath).collect(Collectors.joining(File.pathSeparator)));
        arguments.add(MAIN_CLASS);
        arguments.add(requestFile.toString());
        String text = arguments.stream().map(DriverCommand::quoted).collect(Collectors.joining("\n"));
        // The java launcher reads an argument file as it reads file names.
        Path argumentFile = Files.write(folder.path().resolve("driver.args"), text.getBytes(FileNames.charset()));

        ProcessBuilder builder = new ProcessBuilder(java.getPath(), "@" + argumentFile);
        builder.directory(new File(request.root));
        setEnvironment(builder.environment(), environment);
        setForDriver(builder.environment(), "OPENBLAS_NUM_THREADS", "1");
        if (System.getProperty("os.name").equals("Linux") && hasAsciiLocale(environment)) {
            setForDriver(builder.environment(), "LC_ALL", "C.UTF-8");
        }
        return builder;
    }

    /** A value that is left alone keeps its bytes, even those that this JVM's locale cannot decode. */
    private static void setEnvironment(Map<String, String> inherited, Map<String, String> wanted) {
        inherited.keySet().removeIf(name -> !wanted.containsKey(name));
        wanted.forEach((name, value) -> {
            if (!value.equals(inherited.get(name))) {
                inherited.put(name, value);
            }
        });
    }

    /** The driver gives the tests the user's own value back. */
    private static void setForDriver(Map<String, String> environment, String name, String value) {
        environment.put("DEEPRL4FL_USER_" + name, environment.getOrDefault(name, ""));
        environment.put(name, value);
    }

    private static boolean hasAsciiLocale(Map<String, String> environment) {
        return Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .map(name -> environment.getOrDefault(name, ""))
                .filter(locale -> !locale.isEmpty())
                .findFirst()
                .orElse("C")
                .matches("C|POSIX");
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

    @Override
    public void close() {
        folder.close();
    }
}
