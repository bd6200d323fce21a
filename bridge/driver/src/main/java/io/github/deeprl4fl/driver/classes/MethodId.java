package io.github.deeprl4fl.driver.classes;

import java.util.Comparator;

/** A compiled method. The class name is binary and dotted, as in {@code shop.Cart$Item}. */
public record MethodId(String className, String name, String descriptor) implements Comparable<MethodId> {
    private static final Comparator<MethodId> ORDER = Comparator.comparing(MethodId::className)
            .thenComparing(MethodId::name)
            .thenComparing(MethodId::descriptor);

    @Override
    public int compareTo(MethodId other) {
        return ORDER.compare(this, other);
    }
}
