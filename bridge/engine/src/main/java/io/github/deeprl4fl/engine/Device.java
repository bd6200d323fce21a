package io.github.deeprl4fl.engine;

import java.util.Locale;

/** Where the CNN runs. */
public enum Device {
    AUTO,
    CPU,
    CUDA,
    /** Nowhere: the core ranks alone, and libtorch is not needed. */
    NONE;

    /** As the user types it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
