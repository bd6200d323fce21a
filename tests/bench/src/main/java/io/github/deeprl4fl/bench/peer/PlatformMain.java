package io.github.deeprl4fl.bench.peer;

import java.io.PrintStream;
import java.util.Arrays;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs test classes on the JUnit Platform, and ends with the line that JUnit 4's own runner prints. */
public final class PlatformMain {
    private PlatformMain() {}

    public static void main(String[] classes) {
        PrintStream out = System.out;
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(Arrays.stream(classes)
                                        .map(DiscoverySelectors::selectClass)
                                        .toList())
                                .build(),
                        listener);
        TestExecutionSummary summary = listener.getSummary();
        long failed = summary.getTestsFailedCount();
        out.printf("%nTests run: %s,  Failures: %s%n", summary.getTestsSucceededCount() + failed, failed);
        System.exit(0);
    }
}
