package io.github.deeprl4fl.driver.probes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the compiler's instructions in a method that a framework has rewritten, as a diff would, one source line at a time.
 * The framework's own code has the same loads and constants, so neighbours that stay neighbours count for more.
 */
final class Alignment {
    private static final int ALIKE = 4;
    private static final int SAME = 5;
    private static final int NEIGHBOURS = 3;

    /** Bounds the memory for a line. */
    private static final long MOST_PAIRS = 4_000_000;

    private Alignment() {}

    /** From the compiled instructions to the rewritten ones. Those that the framework replaced are absent. */
    static Map<AbstractInsnNode, AbstractInsnNode> of(MethodNode compiled, MethodNode rewritten) {
        Map<AbstractInsnNode, AbstractInsnNode> pairs = new HashMap<>();
        Map<Integer, List<AbstractInsnNode>> theirs = byLine(rewritten);
        byLine(compiled).forEach((line, ours) -> align(ours, theirs.getOrDefault(line, List.of()), pairs));
        return pairs;
    }

    static Map<Integer, List<AbstractInsnNode>> byLine(MethodNode method) {
        Map<Integer, List<AbstractInsnNode>> lines = new HashMap<>();
        List<AbstractInsnNode> current = new ArrayList<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LineNumberNode number) {
                current = lines.computeIfAbsent(number.line, any -> new ArrayList<>());
            } else if (instruction.getOpcode() >= 0) {
                current.add(instruction);
            }
        }
        return lines;
    }

    private static void align(
            List<AbstractInsnNode> ours, List<AbstractInsnNode> theirs, Map<AbstractInsnNode, AbstractInsnNode> pairs) {
        int same = 0;
        while (ours.size() == theirs.size() && same < ours.size() && likeness(ours.get(same), theirs.get(same)) > 0) {
            same++;
        }
        if (same == ours.size()) {
            for (int at = 0; at < same; at++) {
                pairs.put(ours.get(at), theirs.get(at));
            }
        } else if ((long) ours.size() * theirs.size() <= MOST_PAIRS) {
            diff(ours, theirs, pairs);
        }
    }

    private static void diff(
            List<AbstractInsnNode> ours, List<AbstractInsnNode> theirs, Map<AbstractInsnNode, AbstractInsnNode> pairs) {
        // The best score of the rest from each two positions on, and the same if those two are paired.
        int[][] best = new int[ours.size() + 1][theirs.size() + 1];
        int[][] paired = new int[ours.size() + 1][theirs.size() + 1];
        for (int our = ours.size() - 1; our >= 0; our--) {
            for (int their = theirs.size() - 1; their >= 0; their--) {
                int likeness = likeness(ours.get(our), theirs.get(their));
                if (likeness > 0) {
                    int withNext = withNeighbour(ours, paired, our + 1, their + 1);
                    paired[our][their] = likeness + Math.max(best[our + 1][their + 1], withNext);
                }
                best[our][their] = Math.max(paired[our][their], Math.max(best[our + 1][their], best[our][their + 1]));
            }
        }
        boolean follows = false;
        for (int our = 0, their = 0; best[our][their] > 0; ) {
            if (follows || paired[our][their] == best[our][their]) {
                pairs.put(ours.get(our++), theirs.get(their++));
                follows = withNeighbour(ours, paired, our, their) > best[our][their];
            } else if (best[our][their + 1] == best[our][their]) {
                their++;
            } else {
                our++;
            }
        }
    }

    /** Code that is wrapped around a method ends with a load and a return of its own. */
    private static int withNeighbour(List<AbstractInsnNode> ours, int[][] paired, int our, int their) {
        return paired[our][their] == 0 || isReturn(ours.get(our)) ? 0 : paired[our][their] + NEIGHBOURS;
    }

    static boolean isReturn(AbstractInsnNode instruction) {
        return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN;
    }

    /** Frameworks renumber variables, and JaCoCo turns conditions round. */
    private static int likeness(AbstractInsnNode ours, AbstractInsnNode theirs) {
        if (ours.getOpcode() != theirs.getOpcode()) {
            return opposite(ours.getOpcode()) == theirs.getOpcode() ? ALIKE : 0;
        }
        if (ours instanceof VarInsnNode variable) {
            return variable.var == ((VarInsnNode) theirs).var ? SAME : ALIKE;
        }
        return operand(ours).equals(operand(theirs)) ? SAME : 0;
    }

    private static int opposite(int opcode) {
        if (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ACMPNE) {
            return (opcode - Opcodes.IFEQ ^ 1) + Opcodes.IFEQ;
        }
        return opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL ? opcode ^ 1 : -1;
    }

    private static Object operand(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return List.of(call.owner, call.name, call.desc);
        } else if (instruction instanceof FieldInsnNode field) {
            return List.of(field.owner, field.name);
        } else if (instruction instanceof TypeInsnNode type) {
            return type.desc;
        } else if (instruction instanceof LdcInsnNode constant) {
            return constant.cst;
        } else if (instruction instanceof IntInsnNode number) {
            return number.operand;
        }
        return instruction instanceof IincInsnNode increment ? increment.incr : 0;
    }
}
