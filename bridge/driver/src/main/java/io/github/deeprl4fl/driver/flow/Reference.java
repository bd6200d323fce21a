package io.github.deeprl4fl.driver.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** An object on the operand stack or in a variable, with what is known of where it came from. */
final class Reference extends BasicValue {
    static final int NO_VARIABLE = -1;

    private static final Reference UNKNOWN = new Reference(NO_VARIABLE, null, null);

    /** The variable that it was loaded from, or whose object has it in a field. */
    final int variable;

    /** That field, or null. */
    final FieldInsnNode field;

    /** The instruction of this method that made it, or null. */
    final AbstractInsnNode creation;

    private Reference(int variable, FieldInsnNode field, AbstractInsnNode creation) {
        super(BasicValue.REFERENCE_VALUE.getType());
        this.variable = variable;
        this.field = field;
        this.creation = creation;
    }

    /** By the instructions' indexes, with null for code that cannot be reached. */
    static List<Frame<BasicValue>> analyse(String owner, MethodNode method) throws AnalyzerException {
        return Arrays.asList(new Analyzer<>(new Tracker()).analyze(owner, method));
    }

    /** @param depth 0 for the top of the stack */
    static Reference onStack(Frame<BasicValue> frame, int depth) {
        return frame.getStack(frame.getStackSize() - 1 - depth) instanceof Reference known ? known : UNKNOWN;
    }

    boolean isIn(int local) {
        return variable == local && field == null;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Reference that
                && variable == that.variable
                && field == that.field
                && creation == that.creation;
    }

    @Override
    public int hashCode() {
        return Objects.hash(variable, field, creation);
    }

    private static final class Tracker extends BasicInterpreter {
        Tracker() {
            super(Opcodes.ASM9);
        }

        @Override
        public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
            return switch (instruction.getOpcode()) {
                case Opcodes.NEW -> new Reference(NO_VARIABLE, null, instruction);
                case Opcodes.GETSTATIC -> inField(NO_VARIABLE, instruction, super.newOperation(instruction));
                default -> super.newOperation(instruction);
            };
        }

        @Override
        public BasicValue copyOperation(AbstractInsnNode instruction, BasicValue value) {
            if (instruction.getOpcode() != Opcodes.ALOAD) {
                return value;
            }
            return new Reference(
                    ((VarInsnNode) instruction).var, null, value instanceof Reference known ? known.creation : null);
        }

        @Override
        public BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value) throws AnalyzerException {
            BasicValue plain = super.unaryOperation(instruction, value);
            Reference known = value instanceof Reference reference ? reference : UNKNOWN;
            return switch (instruction.getOpcode()) {
                case Opcodes.CHECKCAST -> value;
                case Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> new Reference(NO_VARIABLE, null, instruction);
                case Opcodes.GETFIELD ->
                    inField(known.field == null ? known.variable : NO_VARIABLE, instruction, plain);
                default -> plain;
            };
        }

        private static BasicValue inField(int variable, AbstractInsnNode read, BasicValue plain) {
            return plain.isReference() ? new Reference(variable, (FieldInsnNode) read, null) : plain;
        }

        @Override
        public BasicValue merge(BasicValue one, BasicValue other) {
            if (one.equals(other)) {
                return one;
            }
            return one.isReference() && other.isReference()
                    ? BasicValue.REFERENCE_VALUE
                    : BasicValue.UNINITIALIZED_VALUE;
        }
    }
}
