package io.github.deeprl4fl.launch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Properties;

/** What a build tool must fetch to run the driver. */
public final class DriverArtifacts {
    private static final String GROUP = "io.github.deeprl4fl";
    private static final String PLATFORM = "linux-x86_64";
    private static final Properties VERSIONS = readVersions();

    private DriverArtifacts() {}

    /** To be fetched with its dependencies. */
    public static Coordinates driver() {
        return new Coordinates(GROUP, "deeprl4fl-driver", VERSIONS.getProperty("deeprl4fl"));
    }

    /**
     * The native library and libtorch, to be fetched without their dependencies; none where we have no build for this
     * machine. A build tool that cannot fetch them should go on, since the driver says what it does without them.
     *
     * @param device the user's option, or null
     */
    public static List<Coordinates> natives(String device) {
        // The CUDA build is a huge download, and without a GPU the driver refuses the option anyway.
        boolean cuda = "cuda".equals(device) && hasNvidiaDriver();
        return natives(System.getProperty("os.name"), System.getProperty("os.arch"), cuda);
    }

    static List<Coordinates> natives(String system, String architecture, boolean cuda) {
        if (!system.equals("Linux") || !Arrays.asList("amd64", "x86_64").contains(architecture)) {
            return Collections.emptyList();
        }
        return Arrays.asList(
                new Coordinates(GROUP, "deeprl4fl-native", VERSIONS.getProperty("deeprl4fl"), PLATFORM),
                new Coordinates(
                        "org.bytedeco", "pytorch", VERSIONS.getProperty("pytorch"), PLATFORM + (cuda ? "-gpu" : "")),
                new Coordinates("org.bytedeco", "openblas", VERSIONS.getProperty("openblas"), PLATFORM));
    }

    private static boolean hasNvidiaDriver() {
        // The second is the GPU's device under WSL.
        return new File("/dev/nvidiactl").exists() || new File("/dev/dxg").exists();
    }

    private static Properties readVersions() {
        try (InputStream in = DriverArtifacts.class.getResourceAsStream("versions.properties")) {
            Properties versions = new Properties();
            versions.load(in);
            return versions;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
