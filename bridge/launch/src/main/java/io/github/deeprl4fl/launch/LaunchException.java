package io.github.deeprl4fl.launch;

/** The driver could not start, or ended in an error. The message is written for the user. */
public final class LaunchException extends Exception {
    private static final long serialVersionUID = 1L;

    LaunchException(String message) {
        super(message);
    }

    LaunchException(String message, Throwable cause) {
        super(message, cause);
    }
}
