package io.github.deeprl4fl.driver.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method's code as it was before any change: its lines, variables and loops. */
final class Body {
    final ClassNode owner;
    final MethodNode method;
    final InsnList code;

    private final int[] lines;
    private final Set<Integer> copiedLines = new HashSet<>();
    private final List<JumpInsnNode> backwardJumps = new ArrayList<>();
    private int thisIsUsableFrom;

    Body(ClassNode owner, MethodNode method) {
        this.owner = owner;
        this.method = method;
        code = method.instructions;
        lines = new int[code.size()];
        int line = 0;
        int unconstructed = 0;
        for (AbstractInsnNode node : code) {
            line = node instanceof LineNumberNode number ? number.line : line;
            lines[at(node)] = line;
            if (node instanceof JumpInsnNode jump && at(jump.label) < at(jump)) {
                backwardJumps.add(jump);
            } else if (node.getOpcode() == Opcodes.NEW) {
                unconstructed++;
            } else if (node instanceof MethodInsnNode call && call.name.equals("<init>") && --unconstructed < 0) {
                thisIsUsableFrom = at(node) + 1;
                unconstructed = 0;
            }
        }
        method.tryCatchBlocks.stream().filter(block -> block.type == null).forEach(this::noteFinally);
    }

    private void noteFinally(TryCatchBlockNode block) {
        for (AbstractInsnNode node = block.handler;
                node != null && node.getOpcode() != Opcodes.ATHROW;
                node = node.getNext()) {
            if (node.getOpcode() >= 0) {
                copiedLines.add(lineOf(node));
            }
        }
    }

    int at(AbstractInsnNode node) {
        return code.indexOf(node);
    }

    int lineOf(AbstractInsnNode node) {
        return lines[at(node)];
    }

    Experiments.Found found(Experiment experiment, AbstractInsnNode node, double plausibility) {
        return new Experiments.Found(experiment, lineOf(node), List.of(at(node) + 1), plausibility);
    }

    /** The real instructions, but for those of a finally block, of which a change would reach only one copy. */
    List<AbstractInsnNode> changeable() {
        return Arrays.stream(code.toArray())
                .filter(node -> node.getOpcode() >= 0 && lineOf(node) > 0 && !copiedLines.contains(lineOf(node)))
                .toList();
    }

    boolean isConstructor() {
        return method.name.equals("<init>");
    }

    boolean isBeforeSuperCall(AbstractInsnNode node) {
        return at(node) < thisIsUsableFrom;
    }

    boolean hasThis(AbstractInsnNode node) {
        return !Types.isStatic(method.access) && !isBeforeSuperCall(node);
    }

    /** The written variables and arguments that are in scope and assigned. None without debugging information. */
    List<LocalVariableNode> variablesAt(AbstractInsnNode node) {
        return method.localVariables.stream()
                .filter(variable -> at(variable.start) <= at(node) && at(node) < at(variable.end))
                .filter(variable -> !variable.name.equals("this") && !variable.name.contains("$"))
                .sorted(Comparator.comparingInt(variable -> variable.index))
                .toList();
    }

    Optional<LocalVariableNode> variableIn(int slot, AbstractInsnNode node) {
        return variablesAt(node).stream()
                .filter(variable -> variable.index == slot)
                .findFirst();
    }

    VarInsnNode load(String name, AbstractInsnNode node) {
        LocalVariableNode variable = variablesAt(node).stream()
                .filter(candidate -> candidate.name.equals(name))
                .findFirst()
                .orElseThrow();
        return new VarInsnNode(Type.getType(variable.desc).getOpcode(Opcodes.ILOAD), variable.index);
    }

    /** Whether leaving here would skip a finally block, the closing of a resource or the release of a lock. */
    boolean needsCleanUp(AbstractInsnNode node) {
        return method.tryCatchBlocks.stream()
                .filter(block -> block.type == null || block.type.equals("java/lang/Throwable"))
                .anyMatch(block -> at(block.start) <= at(node) && at(node) < at(block.end));
    }

    /** The jumps that go round a loop which starts at this instruction. */
    List<JumpInsnNode> jumpsBackTo(AbstractInsnNode node) {
        return backwardJumps.stream().filter(jump -> next(jump.label) == node).toList();
    }

    /** Where a {@code continue} before this instruction would go. Empty outside a {@code for} or {@code while} loop. */
    Optional<LabelNode> nextRound(AbstractInsnNode node) {
        Comparator<JumpInsnNode> byHead = Comparator.comparingInt(jump -> at(jump.label));
        return backwardJumps.stream()
                .filter(jump -> at(next(jump.label)) < at(node) && at(node) < at(jump))
                .max(byHead.thenComparingInt(this::at))
                .filter(last -> last.getOpcode() == Opcodes.GOTO)
                .map(last -> updateBetween(node, last).orElse(last.label));
    }

    /** The {@code i++} of a loop is compiled after its body, and keeps the line of the header. */
    private Optional<LabelNode> updateBetween(AbstractInsnNode node, AbstractInsnNode end) {
        for (AbstractInsnNode later = node; later != end; later = later.getNext()) {
            if (later instanceof LineNumberNode number && number.line < lineOf(node)) {
                return Optional.of(number.start);
            }
        }
        return Optional.empty();
    }

    /** The real instruction after this node, or null. */
    static AbstractInsnNode next(AbstractInsnNode node) {
        AbstractInsnNode next = node.getNext();
        return next == null || next.getOpcode() >= 0 ? next : next(next);
    }

    /** The real instruction before this node, or null. */
    static AbstractInsnNode previous(AbstractInsnNode node) {
        AbstractInsnNode previous = node.getPrevious();
        return previous == null || previous.getOpcode() >= 0 ? previous : previous(previous);
    }
}
