package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.record.Edit;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * A change to a method that none of PIT's mutators makes. It knows variables by name and not by slot, so that it also fits a
 * copy of the method that a framework has rewritten.
 */
public abstract class Experiment {
    Experiment() {}

    /** Its entry in {@code schema/mutators.json}. */
    public abstract String mutator();

    /** What the bytecode tells of it. */
    public abstract Edit edit();

    abstract void apply(Body body, AbstractInsnNode at);
}
