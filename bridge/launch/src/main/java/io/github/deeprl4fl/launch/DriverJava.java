package io.github.deeprl4fl.launch;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Chooses the JVM for the driver, which may have to be newer than the build's and the tests'. */
final class DriverJava {
    private static final String SETTING = "DEEPRL4FL_JAVA_HOME";
    private static final int OLDEST = 17;
    private static final Pattern FEATURE_VERSION = Pattern.compile("\"?(?:1\\.)?(\\d{1,4})");

    private DriverJava() {}

    /** The executable of the JDK that the user set, else of the first that is new enough among those in use. */
    static File find(File buildJavaHome, List<Suite> suites, Map<String, String> environment) throws LaunchException {
        String chosen = environment.getOrDefault(SETTING, "");
        if (!chosen.isEmpty()) {
            return checked(new File(chosen));
        }
        Optional<File> home = firstNewEnough(inUse(buildJavaHome, suites, environment));
        if (home.isPresent()) {
            return executableIn(home.get());
        }
        throw new LaunchException("DeepRL4FL needs Java " + OLDEST + " or later for itself, and found none in the"
                + " build, its tests, JAVA_HOME or the PATH. Set the environment variable " + SETTING
                + " to the home of such a JDK. The build and its tests keep the Java that they use now.");
    }

    /** The environment, with the setting made for the user if only one of these executables will do. */
    static Map<String, String> fallBackOn(List<String> javas, List<Suite> suites, Map<String, String> environment) {
        Map<String, String> amended = new HashMap<>(environment);
        if (environment.getOrDefault(SETTING, "").isEmpty()
                && !firstNewEnough(inUse(new File(System.getProperty("java.home")), suites, environment))
                        .isPresent()) {
            firstNewEnough(javas.stream().map(java -> homeOf(new File(java))).collect(Collectors.toList()))
                    .ifPresent(home -> amended.put(SETTING, home.getPath()));
        }
        return amended;
    }

    private static List<File> inUse(File buildJavaHome, List<Suite> suites, Map<String, String> environment) {
        List<File> homes = new ArrayList<>();
        homes.add(buildJavaHome);
        for (Suite suite : suites) {
            if (suite.java != null) {
                homes.add(homeOf(new File(suite.java)));
            }
        }
        homes.add(new File(environment.getOrDefault("JAVA_HOME", "")));
        for (String folder : environment.getOrDefault("PATH", "").split(File.pathSeparator)) {
            homes.add(homeOf(new File(folder, executableName())));
        }
        return homes;
    }

    private static Optional<File> firstNewEnough(List<File> homes) {
        return homes.stream().filter(home -> versionOf(home) >= OLDEST).findFirst();
    }

    private static File checked(File home) throws LaunchException {
        int version = versionOf(home);
        if (version < OLDEST) {
            throw new LaunchException(SETTING + " is " + home + ", which "
                    + (version == 0 ? "is not the home of a JDK" : "holds Java " + version)
                    + ". Set it to the folder above bin/java in a JDK " + OLDEST + " or later.");
        }
        return executableIn(home);
    }

    /** Zero if the folder holds no Java. */
    private static int versionOf(File home) {
        if (!executableIn(home).isFile()) {
            return 0;
        }
        Properties release = new Properties();
        try (Reader in = Files.newBufferedReader(new File(home, "release").toPath(), StandardCharsets.ISO_8859_1)) {
            release.load(in);
        } catch (IOException e) {
            // Some builds of Java 8 have no such file; every later runtime image has.
            return 8;
        }
        Matcher version = FEATURE_VERSION.matcher(release.getProperty("JAVA_VERSION", ""));
        return version.lookingAt() ? Integer.parseInt(version.group(1)) : 0;
    }

    private static File homeOf(File executable) {
        try {
            return new File(executable.getCanonicalFile(), "../..").getCanonicalFile();
        } catch (IOException e) {
            return executable;
        }
    }

    private static File executableIn(File home) {
        return new File(new File(home.getAbsoluteFile(), "bin"), executableName());
    }

    private static String executableName() {
        return File.separatorChar == '\\' ? "java.exe" : "java";
    }
}
