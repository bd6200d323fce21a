package io.github.deeprl4fl.record;

import java.nio.file.Path;

/** A record that cannot be used. The message names the file, the cause and the remedy. */
public final class RecordException extends Exception {
    private static final long serialVersionUID = 1L;

    RecordException(Path file, String cause, String remedy) {
        super("Cannot read the record " + file + ": " + cause + ". " + remedy);
    }

    static RecordException damaged(Path file, String cause) {
        return new RecordException(
                file,
                "it is damaged (" + cause + ")",
                "Copy it again, or run the localization again to make a new one.");
    }
}
