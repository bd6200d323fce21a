package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.agent.flow.Flow;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Collects the code that goes before and after one instruction. */
final class Emitter {
    /** The most that any inserted code puts on the stack. */
    static final int EXTRA_STACK = 10;

    static final String OBJECT = "Ljava/lang/Object;";

    /** The local variable with the agent's frame. Those after it hold a call's arguments for a moment. */
    final int frameVariable;

    private final InsnList before = new InsnList();
    private final InsnList after = new InsnList();
    private InsnList current = before;

    Emitter(int frameVariable) {
        this.frameVariable = frameVariable;
    }

    /** What follows goes after the instruction. */
    void moveAfter() {
        current = after;
    }

    /** Ends this instruction. Running the result puts what was collected into the method. */
    Runnable insertionAround(AbstractInsnNode instruction, InsnList code) {
        InsnList first = take();
        InsnList last = new InsnList();
        last.add(after);
        current = before;
        return () -> {
            code.insertBefore(instruction, first);
            code.insert(instruction, last);
        };
    }

    /** What was collected, for a place of the caller's choice. */
    InsnList take() {
        InsnList taken = new InsnList();
        taken.add(before);
        return taken;
    }

    Emitter add(int... opcodes) {
        for (int opcode : opcodes) {
            current.add(new InsnNode(opcode));
        }
        return this;
    }

    Emitter add(AbstractInsnNode instruction) {
        current.add(instruction);
        return this;
    }

    Emitter variable(int opcode, int variable) {
        return add(new VarInsnNode(opcode, variable));
    }

    /**
     * Calls a method of {@link Flow} that returns nothing.
     *
     * @param onStack the descriptors of its first parameters, whose values are on the stack. The frame comes next
     * @param constants integers and strings
     */
    void hook(String name, String onStack, Object... constants) {
        variable(Opcodes.ALOAD, frameVariable);
        invoke(name, "(" + onStack + OBJECT + push(constants) + ")V");
    }

    /** Gives their descriptors. */
    String push(Object... constants) {
        StringBuilder descriptors = new StringBuilder();
        for (Object constant : constants) {
            descriptors.append(constant instanceof String ? "Ljava/lang/String;" : "I");
            if (!(constant instanceof Integer number) || number != number.shortValue()) {
                add(new LdcInsnNode(constant));
            } else if (number >= -1 && number <= Opcodes.ICONST_5 - Opcodes.ICONST_0) {
                add(Opcodes.ICONST_0 + number);
            } else {
                add(new IntInsnNode(number == number.byteValue() ? Opcodes.BIPUSH : Opcodes.SIPUSH, number));
            }
        }
        return descriptors.toString();
    }

    void invoke(String name, String descriptor) {
        add(new MethodInsnNode(Opcodes.INVOKESTATIC, Flow.ALIAS, name, descriptor, false));
    }
}
