package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Driver;
import io.github.deeprl4fl.launch.LaunchException;
import io.github.deeprl4fl.launch.Request;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows what the driver prints, also under {@code --quiet}: the summary is what the user asked for. */
final class DriverConsole {
    private DriverConsole() {}

    static void run(Driver driver, Request request, boolean interactive) throws LaunchException {
        if (interactive && Driver.hasTerminal()) {
            driver.runOnTerminal(request);
        } else if (System.out.getClass().getSimpleName().equals("LoggingPrintStream")) {
            runThroughLog(driver, request);
        } else {
            driver.run(request, System.out::println, System.err::println);
        }
    }

    /**
     * Maven 4 and the Maven daemon log each line of {@code System.out} with a prefix, and GitHub reads an annotation only
     * at the start of a line. The later lines of one message get no prefix.
     */
    private static void runThroughLog(Driver driver, Request request) throws LaunchException {
        // They keep the logger of this name on in a quiet build.
        Logger log = LoggerFactory.getLogger("stdout");
        StringBuilder summary = new StringBuilder();
        try {
            driver.run(request, line -> summary.append(System.lineSeparator()).append(line), log::info);
        } finally {
            if (summary.length() > 0) {
                log.info(summary.toString());
            }
        }
    }
}
