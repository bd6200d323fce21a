package io.github.deeprl4fl.driver.flow;

import static io.github.deeprl4fl.agent.flow.Frame.EMPTY_SLOT;
import static io.github.deeprl4fl.agent.flow.Frame.slotOf;
import static io.github.deeprl4fl.driver.flow.Emitter.OBJECT;

import io.github.deeprl4fl.agent.flow.Graph;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Writes the hooks for each instruction that moves or computes a value, as ASM runs it on the {@link Operands}. */
final class Instructions extends Interpreter<Operand> {
    /** Where the instruction at hand is. */
    record Position(int index, int place, Frame<BasicValue> types, int resultSize, boolean isBeforeSuper) {}

    private final Emitter code;
    private final Operands operands;
    private final Members members;
    private final Decisions decisions;
    private final CallHooks calls;
    private Position at;

    Instructions(Emitter code, Operands operands, Members members, Decisions decisions, CallHooks calls) {
        super(Opcodes.ASM9);
        this.code = code;
        this.operands = operands;
        this.members = members;
        this.decisions = decisions;
        this.calls = calls;
    }

    void run(AbstractInsnNode instruction, Position position) throws AnalyzerException {
        at = position;
        operands.startInstruction();
        operands.stack.execute(instruction, this);
    }

    @Override
    public Operand newValue(Type type) {
        return Operand.in(EMPTY_SLOT, 1);
    }

    @Override
    public Operand newOperation(AbstractInsnNode instruction) {
        if (!(instruction instanceof FieldInsnNode read)) {
            return computedFrom(EMPTY_SLOT, EMPTY_SLOT);
        }
        // Afterwards, since the read may run a static initializer.
        code.moveAfter();
        Operand result = newResult();
        int kind = members.isConstant(read) ? Graph.COMPUTED : Graph.READ;
        code.hook("getStatic", "", at.place(), members.keyOf(read), result.first, kind);
        return result;
    }

    @Override
    public Operand copyOperation(AbstractInsnNode instruction, Operand value) {
        if (!(instruction instanceof VarInsnNode access)) {
            return value;
        }
        if (access.getOpcode() < Opcodes.ISTORE) {
            return Operand.in(slotOf(access.var), at.resultSize());
        }
        operands.store(value, access.var, at.place());
        if (access.getOpcode() == Opcodes.ASTORE && decisions.needObjectIn(access.var) && calls.isConstructed(at)) {
            code.add(Opcodes.DUP).hook("hold", OBJECT, access.var);
        }
        return value;
    }

    @Override
    public Operand unaryOperation(AbstractInsnNode instruction, Operand value) {
        if (Blocks.decides(instruction)) {
            decide(value);
            return null;
        }
        switch (instruction.getOpcode()) {
            case Opcodes.IINC -> {
                int variable = ((IincInsnNode) instruction).var;
                operands.store(computedFrom(slotOf(variable), EMPTY_SLOT), variable, at.place());
                return null;
            }
            case Opcodes.GETFIELD -> {
                int owner = operands.exact(value);
                Operand result = newResult();
                int key = members.keyOf((FieldInsnNode) instruction);
                code.add(Opcodes.DUP).hook("getField", OBJECT, at.place(), key, result.first, owner);
                return result;
            }
            case Opcodes.PUTSTATIC -> {
                int slot = operands.exact(value);
                code.moveAfter();
                code.hook("putStatic", "", at.place(), members.keyOf((FieldInsnNode) instruction), slot);
            }
            case Opcodes.ATHROW -> {
                int slot = operands.exact(value);
                code.add(Opcodes.DUP).hook("throwing", "Ljava/lang/Throwable;", at.place(), slot);
            }
            case Opcodes.CHECKCAST -> {
                mayThrow(EMPTY_SLOT, operands.inputs(value));
                return value;
            }
            case Opcodes.ARRAYLENGTH, Opcodes.MONITORENTER -> mayThrow(operands.exact(value), EMPTY_SLOT);
            case Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> mayThrow(EMPTY_SLOT, operands.inputs(value));
            case Opcodes.I2L, Opcodes.I2D, Opcodes.F2D -> {
                // An assertion often widens its argument, which is the same value still.
                return value.withSize(2);
            }
            default -> {}
        }
        return computedFrom(value.first, value.second);
    }

    @Override
    public Operand binaryOperation(AbstractInsnNode instruction, Operand left, Operand right) {
        int opcode = instruction.getOpcode();
        if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            int array = operands.exact(left);
            int index = operands.inputs(right);
            Operand result = newResult();
            code.add(Opcodes.DUP2).hook("load", OBJECT + "I", at.place(), result.first, array, index);
            return result;
        }
        if (instruction instanceof FieldInsnNode write) {
            putField(write, left, right);
            return null;
        }
        if (opcode == Opcodes.IDIV || opcode == Opcodes.LDIV || opcode == Opcodes.IREM || opcode == Opcodes.LREM) {
            mayThrow(EMPTY_SLOT, operands.inputs(right));
        }
        Operand result = operands.combine(at.resultSize(), at.place(), left, right);
        if (Blocks.decides(instruction)) {
            decide(result);
        }
        return result;
    }

    private void putField(FieldInsnNode write, Operand owner, Operand value) {
        int slot = operands.exact(value);
        if (at.isBeforeSuper() && Reference.onStack(at.types(), 1).isIn(0)) {
            code.hook("putEarly", "", members.keyOf(write), slot);
            return;
        }
        int ownerSlot = operands.exact(owner);
        // A copy of the owner comes to the top.
        if (value.getSize() == 1) {
            code.add(Opcodes.DUP2, Opcodes.POP);
        } else {
            code.add(Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2);
        }
        code.hook("putField", OBJECT, at.place(), members.keyOf(write), slot, ownerSlot);
    }

    @Override
    public Operand ternaryOperation(AbstractInsnNode instruction, Operand array, Operand index, Operand value) {
        boolean isOfALiteral = Reference.onStack(at.types(), 2).creation != null
                && Reference.onStack(at.types(), 2).variable == Reference.NO_VARIABLE;
        if (isOfALiteral && value.first == EMPTY_SLOT) {
            // Each read depends on the array's own statement anyway, and a long table would outgrow its method.
            return null;
        }
        Object[] constants = {at.place(), operands.exact(value), operands.exact(array), operands.inputs(index)};
        // Copies of the array and the index come to the top.
        if (value.getSize() == 1) {
            code.add(Opcodes.DUP_X2, Opcodes.POP, Opcodes.DUP2_X1);
        } else {
            code.add(Opcodes.DUP2_X2, Opcodes.POP2, Opcodes.DUP2_X2);
        }
        code.hook("store", OBJECT + "I", constants);
        return null;
    }

    @Override
    public Operand naryOperation(AbstractInsnNode instruction, List<? extends Operand> values) {
        if (instruction instanceof MethodInsnNode call && LibraryCall.boxes(call)) {
            return values.get(0).withSize(1);
        }
        if (instruction.getOpcode() != Opcodes.MULTIANEWARRAY) {
            return calls.around(instruction, values, at);
        }
        Operand all = computedFrom(EMPTY_SLOT, EMPTY_SLOT);
        for (Operand length : values) {
            all = operands.combine(1, at.place(), all, length);
        }
        return all;
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Operand value, Operand expected) {
        code.add(instruction.getOpcode() == Opcodes.ARETURN ? Opcodes.DUP : Opcodes.ACONST_NULL);
        code.hook("leave", OBJECT, at.place(), value.kind(), value.first, value.second);
    }

    @Override
    public Operand merge(Operand one, Operand other) {
        throw new UnsupportedOperationException("Each block is run once, on its own.");
    }

    private void decide(Operand condition) {
        operands.endBlock(at.place(), condition);
        Decisions.Decision decision = decisions.ofCondition(at.index());
        code.hook("decide", "", at.place(), condition.first, condition.second, decision.meeting(), decision.skips());
    }

    private void mayThrow(int reference, int other) {
        code.hook("mayThrow", "", at.place(), reference, other);
    }

    private Operand computedFrom(int first, int second) {
        return new Operand(at.resultSize(), at.place(), first, second);
    }

    private Operand newResult() {
        return Operand.in(operands.temporary(), at.resultSize());
    }
}
