package io.github.deeprl4fl.driver.pit;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Where a mutation is made: in the unchanged method, and in the source. */
record Site(Mutation mutation, MethodNode method, Statement statement, boolean kotlin) {

    /** PIT counts from 1, and counts labels, lines and frames as ASM's list does. */
    AbstractInsnNode instruction() {
        return method.instructions.get(mutation.index() - 1);
    }

    /** The instructions that the statement was compiled to, in order. */
    List<AbstractInsnNode> compiledStatement() {
        List<AbstractInsnNode> compiled = new ArrayList<>();
        int line = 0;
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof LineNumberNode number) {
                line = number.line;
            } else if (node.getOpcode() >= 0 && statement.spans(line)) {
                compiled.add(node);
            }
        }
        return compiled;
    }

    /** How many times the compiler copied the statement, as it does a finally block. */
    int copies() {
        return mutation.indexes().size();
    }

    static int lineOf(AbstractInsnNode node) {
        AbstractInsnNode at = node;
        while (at.getOpcode() < 0 && at.getNext() != null) {
            at = at.getNext();
        }
        for (; at != null; at = at.getPrevious()) {
            if (at instanceof LineNumberNode number) {
                return number.line;
            }
        }
        return 0;
    }

    /** The opcode of the real instruction before this one, or -1. */
    static int opcodeBefore(AbstractInsnNode node) {
        AbstractInsnNode at = node.getPrevious();
        while (at != null && at.getOpcode() < 0) {
            at = at.getPrevious();
        }
        return at == null ? -1 : at.getOpcode();
    }
}
