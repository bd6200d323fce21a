package io.github.deeprl4fl.launch;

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
    private static final Properties VERSIONS = readVersions();

    private DriverArtifacts() {}

    /** To be fetched with its dependencies. */
    public static Coordinates driver() {
        return new Coordinates(GROUP, "deeprl4fl-driver", VERSIONS.getProperty("deeprl4fl"));
    }

    /** The version that our library is linked against, such as 2.10.0. */
    public static String libtorchVersion() {
        return VERSIONS.getProperty("pytorch").split("-")[0];
    }

    /**
     * The native libraries and libtorch, to be fetched without their dependencies; none where we have no build for this
     * machine. A build tool that cannot fetch them should go on, since the driver says what it does without them.
     *
     * @param device the user's option, or null, like {@code libtorch}
     */
    public static List<Coordinates> natives(String device, String libtorch) {
        // The CUDA build is a huge download, and of no use where the user hides every GPU.
        boolean cuda = is(device, "cuda") && !"".equals(System.getenv("CUDA_VISIBLE_DEVICES"));
        boolean withoutLibtorch =
                is(device, "none") || libtorch != null && !libtorch.trim().isEmpty();
        return Platform.of(System.getProperty("os.name"), System.getProperty("os.arch"))
                .map(platform -> natives(platform, cuda, withoutLibtorch))
                .orElse(Collections.emptyList());
    }

    private static boolean is(String typed, String device) {
        return typed != null && typed.trim().equalsIgnoreCase(device);
    }

    static List<Coordinates> natives(Platform platform, boolean cuda, boolean withoutLibtorch) {
        Coordinates ours =
                new Coordinates(GROUP, "deeprl4fl-native", VERSIONS.getProperty("deeprl4fl"), platform.classifier);
        if (withoutLibtorch || !platform.hasLibtorchJar()) {
            return Collections.singletonList(ours);
        }
        String build = platform.classifier + (cuda && platform.hasCudaJar() ? "-gpu" : "");
        return Arrays.asList(
                ours,
                new Coordinates("org.bytedeco", "pytorch", VERSIONS.getProperty("pytorch"), build),
                new Coordinates("org.bytedeco", "openblas", VERSIONS.getProperty("openblas"), platform.classifier));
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
