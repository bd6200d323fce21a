package io.github.deeprl4fl.driver.commands;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** A small library that has a program write its coverage when a signal kills it, as a failed assert does. */
record CoverageOnSignal(Path library) {
    private static final String SOURCE = "coverage_on_signal.c";

    /** Empty if there is no compiler that can build it. */
    static Optional<CoverageOnSignal> build(Path folder) throws IOException {
        try (InputStream source = CoverageOnSignal.class.getResourceAsStream(SOURCE)) {
            Files.copy(source, folder.resolve(SOURCE));
        }
        Path library = folder.resolve("coverage_on_signal.so");
        ProcessBuilder compiler = new ProcessBuilder(
                "/bin/sh", "-c", "${CC:-cc} -shared -fPIC -o " + library.getFileName() + " " + SOURCE);
        return Child.run(compiler.directory(folder.toFile()), Duration.ofMinutes(1))
                        .succeeded()
                ? Optional.of(new CoverageOnSignal(library))
                : Optional.empty();
    }

    void addTo(Map<String, String> environment, boolean hangs) {
        if (hangs) {
            environment.put("DEEPRL4FL_TEST_HANGS", "1");
        }
        environment.merge("LD_PRELOAD", library.toString(), (theirs, ours) -> theirs + ":" + ours);
        // Sanitizers leave by _exit, which nothing can catch, and one of them insists on being loaded first.
        environment.merge("ASAN_OPTIONS", "abort_on_error=1:verify_asan_link_order=0", CoverageOnSignal::prepend);
        environment.merge("UBSAN_OPTIONS", "abort_on_error=1", CoverageOnSignal::prepend);
    }

    private static String prepend(String theirs, String ours) {
        return ours + ":" + theirs;
    }
}
