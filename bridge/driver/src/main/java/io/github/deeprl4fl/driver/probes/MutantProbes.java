package io.github.deeprl4fl.driver.probes;

import com.gzoltar.core.instr.InstrumentationConstants;
import io.github.deeprl4fl.driver.classes.Jumps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Places probes in a mutant where GZoltar would, and in its form. GZoltar's own pass takes time with the square of a
 * method's length, which is fine once for each class and too slow once for each mutant. It also serves
 * a class that a framework has rewritten, in which the added code gets none.
 */
final class MutantProbes {
    private static final int NO_LINE = -1;

    private MutantProbes() {}

    static GZoltarProbes insert(MethodNode method) {
        Set<LabelNode> blockStarts = blockStarts(method);
        IntStream.Builder lines = IntStream.builder();
        Map<Object, Object> movedLabels = new HashMap<>();
        List<LabelNode> labelsHere = new ArrayList<>();
        int probes = 0;
        int line = NO_LINE;
        int probedLine = NO_LINE;
        boolean newBlock = true;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof LabelNode label) {
                labelsHere.add(label);
                newBlock |= blockStarts.contains(label);
            } else if (instruction instanceof LineNumberNode number && number.line == RewrittenClass.ADDED_CODE) {
                line = NO_LINE;
                method.instructions.remove(number);
            } else if (instruction instanceof LineNumberNode number) {
                line = number.line;
            } else if (instruction.getOpcode() >= 0) {
                if (line != NO_LINE && (newBlock || line != probedLine)) {
                    InsnList probe = probe(probes++);
                    lines.add(line);
                    probedLine = line;
                    if (instruction.getOpcode() == Opcodes.NEW) {
                        // Frames know an unconstructed object by the label of this very instruction.
                        LabelNode moved = new LabelNode();
                        probe.add(moved);
                        labelsHere.forEach(label -> movedLabels.put(label, moved));
                    }
                    method.instructions.insertBefore(instruction, probe);
                }
                labelsHere.clear();
                newBlock = endsBlock(instruction) || line == NO_LINE;
            }
        }
        relabelFrames(method, type -> movedLabels.getOrDefault(type, type));
        return new GZoltarProbes(null, lines.build().toArray(), List.of());
    }

    private static Set<LabelNode> blockStarts(MethodNode method) {
        Set<LabelNode> starts = new HashSet<>();
        method.instructions.forEach(instruction -> starts.addAll(Jumps.targets(instruction)));
        method.tryCatchBlocks.forEach(block -> starts.addAll(List.of(block.start, block.handler)));
        return starts;
    }

    private static boolean endsBlock(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return opcode >= Opcodes.IFEQ && opcode <= Opcodes.RETURN
                || opcode == Opcodes.ATHROW
                || opcode >= Opcodes.IFNULL;
    }

    private static InsnList probe(int index) {
        InsnList probe = new InsnList();
        probe.add(new FieldInsnNode(Opcodes.GETSTATIC, "", InstrumentationConstants.FIELD_NAME, "[Z"));
        probe.add(new IntInsnNode(Opcodes.SIPUSH, index));
        probe.add(new InsnNode(Opcodes.ICONST_1));
        probe.add(new InsnNode(Opcodes.BASTORE));
        return probe;
    }

    private static void relabelFrames(MethodNode method, UnaryOperator<Object> moved) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof FrameNode frame) {
                frame.local.replaceAll(moved);
                frame.stack.replaceAll(moved);
            }
        }
    }
}
