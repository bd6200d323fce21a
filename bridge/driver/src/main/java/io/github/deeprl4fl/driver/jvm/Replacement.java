package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.driver.probes.Instrumenter.Loaded;

/** Altered code for a class. Each copy of the class gets it in its own bytes, since a framework may have rewritten some. */
public interface Replacement {
    /** Null to leave that version as it is. Any thread may ask. */
    byte[] of(Loaded version);
}
