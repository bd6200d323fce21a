package io.github.deeprl4fl.driver.run;

/** Something that the user can fix. The message names the cause and the remedy, and is shown without a trace. */
public class UserError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UserError(String message) {
        super(message);
    }

    public UserError(String message, Throwable cause) {
        super(message, cause);
    }
}
