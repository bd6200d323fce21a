package io.github.deeprl4fl.driver.classes;

import static io.github.deeprl4fl.driver.classes.KotlinCode.next;
import static io.github.deeprl4fl.driver.classes.KotlinCode.previous;

import io.github.deeprl4fl.engine.Syntax.WrittenLine;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the instructions that Kotlin's compiler adds to a written line: null checks, boxing, the workings of loops,
 * templates, default arguments and coroutines. A mutant of one is no change that the programmer could make.
 *
 * @param line what is written on the instruction's line, if the source is there and can be parsed
 */
record KotlinPlumbing(MethodNode method, Optional<WrittenLine> line) {
    private static final Pattern RUNTIME = Pattern.compile("kotlin/(jvm/internal/|coroutines/jvm/|internal/).*"
            + "|kotlin/NoWhenBranchMatchedException|.*\\$[a-z$].*");
    private static final Pattern UNLESS_WRITTEN = Pattern.compile("iterator|hasNext|next|ordinal|hashCode|valueOf"
            + "|(boolean|char|byte|short|int|long|float|double)Value|component\\d+|append|toString|StringBuilder"
            + "|throwOnFailure|getCOROUTINE_SUSPENDED|IllegalStateException|NullPointerException|(un)?box-impl");
    private static final Pattern COROUTINE_FIELD = Pattern.compile("label|[A-Z]\\$\\d+|\\$.*|this\\$\\d+");

    boolean has(AbstractInsnNode instruction) {
        if (KotlinCode.fillsInDefaults(method.name, method.desc) && !isInDefaultValue(instruction)) {
            return true;
        }
        int opcode = instruction.getOpcode();
        AbstractInsnNode before = previous(instruction);
        if (instruction instanceof MethodInsnNode call) {
            return isAddedCall(call);
        } else if (instruction instanceof FieldInsnNode field) {
            return isCoroutineField(field) || storesConstructorProperty(field);
        } else if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH) {
            return isCoroutineField(before) || calls(before, "hashCode");
        } else if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
            return lacks(WrittenLine::testsForNull);
        } else if (instruction instanceof JumpInsnNode) {
            return isSuspensionTest(instruction) || calls(before, "hasNext") && isAddedCall((MethodInsnNode) before);
        } else if (opcode == Opcodes.ARETURN) {
            return before instanceof FieldInsnNode field && field.owner.equals("kotlin/Unit")
                    || isSuspensionTest(previous(before));
        }
        return isConstant(instruction) && isAddedConstant(instruction);
    }

    private boolean isAddedCall(MethodInsnNode call) {
        boolean constructs = call.name.equals("<init>");
        String name = constructs ? call.owner.replaceFirst(".*/", "") : call.name;
        return (constructs || call.owner.startsWith("kotlin/"))
                        && RUNTIME.matcher(call.owner).matches()
                || UNLESS_WRITTEN.matcher(name).matches() && !isWritten(name);
    }

    private boolean isCoroutineField(AbstractInsnNode node) {
        return node instanceof FieldInsnNode field
                && COROUTINE_FIELD.matcher(field.name).matches()
                && !isWritten(field.name);
    }

    private boolean storesConstructorProperty(FieldInsnNode field) {
        return method.name.equals("<init>")
                && line.filter(WrittenLine::hasThis).isEmpty()
                && previous(field) instanceof VarInsnNode load
                && method.localVariables.stream()
                        .anyMatch(local -> local.index == load.var && local.name.equals(field.name));
    }

    /** A suspending call's result is compared with a marker, and returned if it is that. */
    private static boolean isSuspensionTest(AbstractInsnNode node) {
        if (node == null || node.getOpcode() != Opcodes.IF_ACMPNE) {
            return false;
        }
        AbstractInsnNode marker = previous(node);
        return opcodeOf(previous(marker)) == Opcodes.DUP
                && (marker.getOpcode() == Opcodes.ALOAD || calls(marker, "getCOROUTINE_SUSPENDED"));
    }

    private boolean isAddedConstant(AbstractInsnNode constant) {
        AbstractInsnNode after = next(constant);
        boolean mask = opcodeOf(after) == Opcodes.ACONST_NULL
                && next(after) instanceof MethodInsnNode call
                && KotlinCode.fillsInDefaults(call.name, call.desc);
        boolean inlineMarker = after instanceof VarInsnNode store
                && method.localVariables.stream()
                        .anyMatch(local -> local.start == store.getNext()
                                && local.index == store.var
                                && local.name.startsWith("$i$"));
        boolean unwritten = switch (constant.getOpcode()) {
            case Opcodes.ICONST_0, Opcodes.LCONST_0, Opcodes.FCONST_0, Opcodes.DCONST_0 ->
                lacks(WrittenLine::mayHaveZero);
            case Opcodes.ICONST_1 -> lacks(WrittenLine::mayHaveOne);
            default -> false;
        };
        return mask
                || inlineMarker
                || unwritten
                || isCoroutineField(after)
                || after instanceof MethodInsnNode call && call.name.equals("append") && isAddedCall(call);
    }

    /** Each default value is computed after a test of its bit in a mask, and before that test's target. */
    private boolean isInDefaultValue(AbstractInsnNode instruction) {
        int at = method.instructions.indexOf(instruction);
        for (AbstractInsnNode node = instruction.getPrevious(); node != null; node = node.getPrevious()) {
            if (node.getOpcode() == Opcodes.IFEQ
                    && opcodeOf(previous(node)) == Opcodes.IAND
                    && at < method.instructions.indexOf(((JumpInsnNode) node).label)) {
                return true;
            }
        }
        return false;
    }

    private boolean lacks(Predicate<WrittenLine> sign) {
        return line.filter(sign.negate()).isPresent();
    }

    private boolean isWritten(String name) {
        return line.filter(written -> written.names().contains(name)).isPresent();
    }

    private static boolean isConstant(AbstractInsnNode node) {
        return node.getOpcode() >= Opcodes.ICONST_M1 && node.getOpcode() <= Opcodes.DCONST_1
                || node instanceof IntInsnNode
                || node instanceof LdcInsnNode;
    }

    private static boolean calls(AbstractInsnNode node, String name) {
        return node instanceof MethodInsnNode call && call.name.equals(name);
    }

    private static int opcodeOf(AbstractInsnNode node) {
        return node == null ? -1 : node.getOpcode();
    }
}
