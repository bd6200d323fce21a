package io.github.deeprl4fl.driver.classes;

import java.util.Optional;

/** Finds class files, unaltered: the project's, its libraries' and the JDK's. Safe to share between threads. */
public interface ClassBytes {
    /** The name is binary and dotted, as in {@code shop.Cart$Item}. */
    Optional<byte[]> find(String className);
}
