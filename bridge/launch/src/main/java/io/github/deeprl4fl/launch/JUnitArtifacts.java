package io.github.deeprl4fl.launch;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the parts of the JUnit Platform that a build tool adds by itself, and that a class path therefore lacks. */
public final class JUnitArtifacts {
    private static final Pattern VERSION_IN_NAME = Pattern.compile("junit-[a-z-]+-(\\d.*)\\.jar");

    /** Parts are recognised by a class, since jars get renamed and merged. */
    private enum Part {
        COMMONS("org/junit/platform/commons/JUnitException"),
        ENGINE_API("org/junit/platform/engine/TestEngine"),
        LAUNCHER("org/junit/platform/launcher/Launcher"),
        JUPITER_API("org/junit/jupiter/api/Test"),
        JUPITER_ENGINE("org/junit/jupiter/engine/JupiterTestEngine"),
        VINTAGE_ENGINE("org/junit/vintage/engine/VintageTestEngine"),
        TESTNG("org/testng/TestNG"),
        TESTNG_ENGINE("org/junit/support/testng/engine/TestNGTestEngine"),
        // New in 4.12, the oldest JUnit that the Vintage engine accepts.
        RECENT_JUNIT4("org/junit/runner/notification/SynchronizedRunListener");

        final String entry;

        Part(String className) {
            this.entry = className + ".class";
        }
    }

    /** The version of each part that is present; null where its jar does not tell. */
    private final Map<Part, String> versions = new HashMap<>();

    private JUnitArtifacts(List<String> classPath) {
        for (String entry : classPath) {
            inspect(new File(entry));
        }
    }

    /**
     * The jars to append, without their dependencies, so that the launcher can run the tests on this class path. The
     * list is empty if nothing is missing, if the class path has no JUnit Platform, or if its version cannot be told.
     */
    public static List<Coordinates> missingFrom(List<String> classPath) {
        return new JUnitArtifacts(classPath).missing(false);
    }

    /** As {@link #missingFrom}, for Surefire 3.6, which runs the tests of JUnit 4 and TestNG whatever engines it is given. */
    public static List<Coordinates> missingWithVintageFrom(List<String> classPath) {
        JUnitArtifacts present = new JUnitArtifacts(classPath);
        List<Coordinates> missing = present.missing(true);
        if (present.has(Part.TESTNG) && !present.has(Part.TESTNG_ENGINE)) {
            missing.add(new Coordinates("org.junit.support", "testng-engine", "1.1.0"));
        }
        return missing;
    }

    private List<Coordinates> missing(boolean alwaysVintage) {
        List<Coordinates> missing = new ArrayList<>();
        String platform = versions.get(has(Part.ENGINE_API) ? Part.ENGINE_API : Part.COMMONS);
        if (platform == null) {
            return missing;
        }
        if (!has(Part.LAUNCHER)) {
            missing.add(new Coordinates("org.junit.platform", "junit-platform-launcher", platform));
        }
        if (!has(Part.ENGINE_API)) {
            missing.add(new Coordinates("org.junit.platform", "junit-platform-engine", platform));
        }
        String jupiter = versions.get(Part.JUPITER_API);
        if (jupiter == null) {
            return missing;
        }
        if (!has(Part.JUPITER_ENGINE)) {
            missing.add(new Coordinates("org.junit.jupiter", "junit-jupiter-engine", jupiter));
        }
        // As in Surefire up to 3.5: a build that chose its own engines does not get Vintage unasked.
        boolean wantsVintage = alwaysVintage || !has(Part.JUPITER_ENGINE);
        if (wantsVintage && has(Part.RECENT_JUNIT4) && !has(Part.VINTAGE_ENGINE)) {
            missing.add(new Coordinates("org.junit.vintage", "junit-vintage-engine", jupiter));
        }
        return missing;
    }

    private boolean has(Part part) {
        return versions.containsKey(part);
    }

    private void inspect(File entry) {
        if (!entry.isFile()) {
            return;
        }
        try (JarFile jar = new JarFile(entry, false)) {
            for (Part part : Part.values()) {
                if (!has(part) && jar.getEntry(part.entry) != null) {
                    versions.put(part, versionOf(entry, jar.getManifest()));
                }
            }
        } catch (IOException notAJar) {
            // Class paths also hold POMs and native libraries, which the JVM ignores too.
        }
    }

    private static String versionOf(File jar, Manifest manifest) {
        if (manifest != null) {
            String title = manifest.getMainAttributes().getValue("Implementation-Title");
            String version = manifest.getMainAttributes().getValue("Implementation-Version");
            if (title != null && title.startsWith("junit-") && version != null) {
                return version;
            }
        }
        Matcher name = VERSION_IN_NAME.matcher(jar.getName());
        return name.matches() ? name.group(1) : null;
    }
}
