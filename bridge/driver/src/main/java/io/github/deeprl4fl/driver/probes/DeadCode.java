package io.github.deeprl4fl.driver.probes;

import io.github.deeprl4fl.driver.classes.Jumps;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Where a mutant cuts off a branch, ASM leaves a run of NOPs and an ATHROW. The JVM takes that, but an agent that computes
 * the frames again, as JMockit does, may not.
 */
final class DeadCode {
    private DeadCode() {}

    static void removeFrom(MethodNode method) {
        List<AbstractInsnNode> dead = new ArrayList<>();
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof FrameNode frame && isOfDeadCode(frame, method)) {
                dead.add(frame);
                AbstractInsnNode next = frame;
                do {
                    next = nextInstruction(next.getNext());
                    dead.add(next);
                } while (next.getOpcode() == Opcodes.NOP);
            }
        }
        if (!dead.isEmpty()) {
            dead.forEach(method.instructions::remove);
            method.localVariables.removeIf(
                    variable -> nextInstruction(variable.start) == nextInstruction(variable.end));
            removeEmptyLines(method);
        }
    }

    private static boolean isOfDeadCode(FrameNode frame, MethodNode method) {
        AbstractInsnNode first = nextInstruction(frame);
        AbstractInsnNode last = first;
        while (last.getOpcode() == Opcodes.NOP) {
            last = nextInstruction(last.getNext());
        }
        return last.getOpcode() == Opcodes.ATHROW
                && frame.local.isEmpty()
                && frame.stack.equals(List.of("java/lang/Throwable"))
                && method.tryCatchBlocks.stream().noneMatch(block -> nextInstruction(block.handler) == first)
                && !isJumpedTo(first, method);
    }

    private static boolean isJumpedTo(AbstractInsnNode instruction, MethodNode method) {
        for (AbstractInsnNode node : method.instructions) {
            if (Jumps.targets(node).stream().anyMatch(target -> nextInstruction(target) == instruction)) {
                return true;
            }
        }
        return false;
    }

    private static void removeEmptyLines(MethodNode method) {
        LineNumberNode empty = null;
        for (AbstractInsnNode node : method.instructions.toArray()) {
            if (node instanceof LineNumberNode number) {
                if (empty != null && empty.start != number.start) {
                    method.instructions.remove(empty);
                }
                empty = number;
            } else if (node.getOpcode() >= 0) {
                empty = null;
            }
        }
        if (empty != null) {
            method.instructions.remove(empty);
        }
    }

    /** The node itself if it is one; null at the end of the method. */
    private static AbstractInsnNode nextInstruction(AbstractInsnNode from) {
        AbstractInsnNode node = from;
        while (node != null && node.getOpcode() < 0) {
            node = node.getNext();
        }
        return node;
    }
}
