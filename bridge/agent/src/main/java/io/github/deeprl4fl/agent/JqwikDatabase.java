package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Launch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/**
 * Gives each launch a new copy of the file in which jqwik keeps the seeds and samples that failed. jqwik rewrites it
 * with the tests of its last run alone, which would cost the user, and our later launches, the build's failures.
 */
final class JqwikDatabase implements Framework {
    private static final String SETTING = "jqwik.database";

    private final Framework platform;
    private final Path original;

    private JqwikDatabase(Framework platform, Path original) {
        this.platform = platform;
        this.original = original;
    }

    static Framework protectedFrom(Framework platform) {
        if (ClassLoader.getSystemResource("net/jqwik/engine/JqwikTestEngine.class") == null) {
            return platform;
        }
        String file = LauncherDiscoveryRequestBuilder.request()
                .build()
                .getConfigurationParameters()
                .get(SETTING)
                .orElse(".jqwik-database");
        return file.trim().isEmpty() ? platform : new JqwikDatabase(platform, Paths.get(file));
    }

    @Override
    public void run(Class<?> testClass, Launch launch) throws Exception {
        Path copy = Files.createTempDirectory("deeprl4fl-jqwik").resolve("database");
        try {
            if (Files.isRegularFile(original)) {
                Files.write(copy, Files.readAllBytes(original));
            }
            System.setProperty(SETTING, copy.toString());
            platform.run(testClass, launch);
        } finally {
            Files.deleteIfExists(copy);
            Files.deleteIfExists(copy.getParent());
        }
    }

    @Override
    public void close() {
        platform.close();
    }
}
