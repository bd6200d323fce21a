package io.github.deeprl4fl.engine;

/** Any failure of the native library, which throws this class by name. */
public final class EngineException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The library could not be loaded. The library's own codes are input, device, model and internal. */
    static final String UNAVAILABLE = "unavailable";

    private static final String INTERNAL = "internal";

    private final String code;

    public EngineException(String code, String message) {
        super(message);
        this.code = code;
    }

    public String code() {
        return code;
    }

    /** Whether the library works and refused what the user gave it, in which case no fallback is called for. */
    public boolean isRefusal() {
        return !code.equals(UNAVAILABLE) && !code.equals(INTERNAL);
    }
}
