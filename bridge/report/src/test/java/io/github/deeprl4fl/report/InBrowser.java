package io.github.deeprl4fl.report;

import io.github.deeprl4fl.launch.LockedFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The tests of the pages. They share one browser, which JUnit closes after the last of them. */
abstract class InBrowser {
    Browser browser;

    @RegisterExtension
    final BeforeEachCallback start = context -> browser = context.getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Running.class, type -> Running.start(), Running.class)
            .browser();

    @BeforeEach
    void use_a_laptop() {
        browser.screen(1280, 720, "light");
    }

    private record Running(LockedFolder folder, Browser browser) implements AutoCloseable {
        static Running start() {
            try {
                LockedFolder folder = LockedFolder.create("pages");
                return new Running(folder, new Browser(folder.path()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() throws IOException {
            browser.close();
            folder.close();
        }
    }
}
