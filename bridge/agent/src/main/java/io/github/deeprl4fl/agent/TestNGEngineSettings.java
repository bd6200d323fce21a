package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.testng.xml.XmlSuite;

/**
 * The {@code testng.*} parameters of a build that runs TestNG through its engine for the JUnit Platform, as Surefire
 * does from 3.6 on. That engine only passes them on to TestNG, and so can we. Other builds have none.
 */
final class TestNGEngineSettings {
    private static final String PREFIX = "testng.";

    private final Properties parameters = new Properties();

    /** Read here, since Surefire may have brought the JUnit Platform, which is then not on the class path. */
    TestNGEngineSettings(Settings settings) throws IOException {
        if (settings.runner == Settings.Runner.PLATFORM
                || !settings.surefireJars.isEmpty() && !settings.hasOldSurefireRules) {
            try (InputStream file = ClassLoader.getSystemResourceAsStream("junit-platform.properties")) {
                if (file != null) {
                    parameters.load(file);
                }
            }
            System.getProperties().stringPropertyNames().stream()
                    .filter(name -> name.startsWith(PREFIX))
                    .forEach(name -> parameters.setProperty(name, System.getProperty(name)));
        }
    }

    /** The build's own values, and those of the parameter. */
    List<String> addedTo(List<String> own, String name) {
        Stream<String> added =
                Stream.of(parameters.getProperty(PREFIX + name, "").split(","));
        return Stream.concat(own.stream(), added.map(String::trim).filter(value -> !value.isEmpty()))
                .distinct()
                .collect(Collectors.toList());
    }

    XmlSuite appliedTo(XmlSuite suite) {
        if (Boolean.parseBoolean(parameters.getProperty(PREFIX + "allowReturnValues"))) {
            suite.setAllowReturnValues(true);
        }
        return suite;
    }
}
