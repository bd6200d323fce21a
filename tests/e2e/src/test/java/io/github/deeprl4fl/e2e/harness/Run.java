package io.github.deeprl4fl.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** One command, and what it printed. */
public final class Run {
    /** Only there to end a hang: a first run also downloads. */
    private static final int PATIENCE_MINUTES = 10;

    public final Process process;
    private final Path out;
    private final Path err;
    private final String command;

    Run(ProcessBuilder builder, Path logs) throws IOException {
        out = logs.resolve("out");
        err = logs.resolve("err");
        command = String.join(" ", builder.command());
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
    }

    public Run succeeds() throws Exception {
        return exitsWith(0);
    }

    public Run fails() throws Exception {
        return exitsWith(1);
    }

    public Run exitsWith(int status) throws Exception {
        if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
        assertThat(process.exitValue()).as("%s%n%s", command, output()).isEqualTo(status);
        return this;
    }

    public String out() throws IOException {
        return new String(Files.readAllBytes(out), StandardCharsets.UTF_8);
    }

    public String err() throws IOException {
        return new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
    }

    public String output() throws IOException {
        return out() + err();
    }
}
