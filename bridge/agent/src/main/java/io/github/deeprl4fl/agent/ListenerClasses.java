package io.github.deeprl4fl.agent;

import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.security.ProtectionDomain;

/** Picks out the classes that may publish test results, which the driver then looks into. It sees every class load. */
public final class ListenerClasses {
    /** How the names of the classes start that do nothing but publish. */
    private static final String[] REPORTERS = {
        "org.junit.platform.reporting.",
        "org.junit.platform.launcher.listeners.UniqueIdTrackingListener",
        "org.testng.reporters.",
        "io.cucumber.core.plugin."
    };

    /** These get their results out through a class that is no listener. */
    private static final String[] LIBRARIES = {
        "com.epam.reportportal.listeners.ListenerParameters", "com.aventstack.extentreports.ExtentReports"
    };

    private static final String[] RUNNERS = {"org.junit.", "org.testng.", "io.github.deeprl4fl.agent."};

    /** A listener has one of these in the name of a supertype or of a parameter's type. */
    private static final String[] LISTENER_TYPES = {
        "org/junit/platform/launcher/",
        "org/junit/jupiter/api/extension/",
        "org/junit/runner/",
        "org/testng/I",
        "io/cucumber/plugin/",
        "io/qameta/allure/AllureResultsWriter"
    };

    private ListenerClasses() {}

    static boolean mayPublish(String className, byte[] classFile, ProtectionDomain domain) {
        if (isReporter(className) || startsWithAny(className, LIBRARIES)) {
            return true;
        }
        if (startsWithAny(className, RUNNERS)) {
            return false;
        }
        // The project's own listeners may inherit all that would show what they are.
        CodeSource source = domain == null ? null : domain.getCodeSource();
        if (source != null && String.valueOf(source.getLocation()).endsWith("/")) {
            return true;
        }
        String constants = new String(classFile, StandardCharsets.ISO_8859_1);
        for (String type : LISTENER_TYPES) {
            if (constants.contains(type)) {
                return true;
            }
        }
        return false;
    }

    public static boolean isReporter(String className) {
        return startsWithAny(className, REPORTERS);
    }

    private static boolean startsWithAny(String className, String[] starts) {
        for (String start : starts) {
            if (className.startsWith(start)) {
                return true;
            }
        }
        return false;
    }
}
