package io.github.deeprl4fl.driver.flow;

import static io.github.deeprl4fl.agent.flow.Frame.EMPTY_SLOT;
import static io.github.deeprl4fl.driver.flow.Emitter.OBJECT;

import io.github.deeprl4fl.agent.flow.Calls;
import io.github.deeprl4fl.agent.flow.Calls.Effect;
import io.github.deeprl4fl.driver.flow.Instructions.Position;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes the hooks around the calls of one method. */
final class CallHooks {
    private final MethodNode method;
    private final Emitter code;
    private final Operands operands;
    private final Members members;
    private final Writes writes;
    private final BitSet inTry = new BitSet();
    private final Set<AbstractInsnNode> constructed = new HashSet<>();
    private int spareVariables;

    CallHooks(MethodNode method, Emitter code, Operands operands, Members members, Writes writes) {
        this.method = method;
        this.code = code;
        this.operands = operands;
        this.members = members;
        this.writes = writes;
        InsnList all = method.instructions;
        method.tryCatchBlocks.stream()
                .filter(block -> block.type != null)
                .forEach(block -> inTry.set(all.indexOf(block.start), all.indexOf(block.end)));
    }

    int spareVariables() {
        return spareVariables;
    }

    /** False for an object that Kotlin or Groovy keep in a variable while the arguments of its constructor are computed. */
    boolean isConstructed(Position at) {
        Reference top = Reference.onStack(at.types(), 0);
        if (top.creation == null || top.creation.getOpcode() != Opcodes.NEW) {
            return !at.isBeforeSuper();
        }
        return constructed.contains(top.creation);
    }

    /** Gives the result, which is null for none. The values include a constructor's object. */
    Operand around(AbstractInsnNode instruction, List<? extends Operand> values, Position at) {
        MethodInsnNode call = instruction instanceof MethodInsnNode plain ? plain : null;
        String descriptor = call == null ? ((InvokeDynamicInsnNode) instruction).desc : call.desc;
        boolean constructs = call != null && call.name.equals("<init>");
        boolean hasReceiver = call != null && MethodFlow.hasReceiver(call);
        boolean isOwn = call != null && members.methodOf(call).isPresent();
        int[] slots = values.stream()
                .skip(constructs ? 1 : 0)
                .mapToInt(operands::exact)
                .toArray();
        Type[] parameters = Type.getArgumentTypes(descriptor);
        int references = pass(parameters, hasReceiver, !isOwn);
        int flags = (hasReceiver ? Calls.HAS_RECEIVER : 0)
                | (constructs ? Calls.CONSTRUCTS : 0)
                | (isOwn ? 0 : Calls.PASSES_OBJECTS);
        code.hook(
                "call",
                "",
                at.place(),
                call == null
                        ? layOut((InvokeDynamicInsnNode) instruction, flags, references, slots)
                        : layOut(call, flags, references, slots, at));
        code.moveAfter();
        if (constructs) {
            finishConstruction(Reference.onStack(at.types(), parameters.length), parameters.length, at);
            return null;
        }
        Type result = Type.getReturnType(descriptor);
        int target = result.getSize() == 0 ? EMPTY_SLOT : operands.temporary();
        code.add(result.getSort() >= Type.ARRAY ? Opcodes.DUP : Opcodes.ACONST_NULL)
                .hook("returned", OBJECT, target);
        return target == EMPTY_SLOT ? null : Operand.in(target, result.getSize());
    }

    private void finishConstruction(Reference object, int arguments, Position at) {
        constructed.add(object.creation);
        boolean staysOnStack = object.creation != null
                && at.types().getStackSize() > arguments + 1
                && Reference.onStack(at.types(), arguments + 1).creation == object.creation;
        int target = staysOnStack ? operands.temporary() : EMPTY_SLOT;
        code.add(staysOnStack ? Opcodes.DUP : Opcodes.ACONST_NULL).hook("returned", OBJECT, target);
        if (staysOnStack) {
            operands.stack.pop();
            operands.stack.push(Operand.in(target, 1));
        } else if (MethodFlow.isSuperCall(method, object)) {
            code.variable(Opcodes.ALOAD, 0).hook("constructed", OBJECT);
            code.variable(Opcodes.ALOAD, 0).hook("hold", OBJECT, 0);
        }
    }

    /** Hands the receiver to the agent, and the other objects if asked. Gives a bit for each position with an object. */
    private int pass(Type[] parameters, boolean hasReceiver, boolean withArguments) {
        int first = hasReceiver ? 1 : 0;
        int references = first;
        int[] variables = new int[parameters.length];
        int size = 0;
        for (int at = 0; at < parameters.length; at++) {
            references |= parameters[at].getSort() >= Type.ARRAY && at + first < Character.SIZE ? 1 << at + first : 0;
            variables[at] = code.frameVariable + 1 + size;
            size += parameters[at].getSize();
        }
        if (!hasReceiver && (references == 0 || !withArguments)) {
            return references;
        }
        spareVariables = Math.max(spareVariables, size);
        for (int at = parameters.length - 1; at >= 0; at--) {
            code.variable(parameters[at].getOpcode(Opcodes.ISTORE), variables[at]);
        }
        if (hasReceiver) {
            code.add(Opcodes.DUP).hook("pass", OBJECT, 0);
        }
        for (int at = 0; at < parameters.length; at++) {
            code.variable(parameters[at].getOpcode(Opcodes.ILOAD), variables[at]);
            if (withArguments && parameters[at].getSort() >= Type.ARRAY) {
                code.add(Opcodes.DUP).hook("pass", OBJECT, at + first);
            }
        }
        return references;
    }

    private String layOut(MethodInsnNode call, int flags, int references, int[] slots, Position at) {
        int signature = Calls.signatureOf(call.name, call.desc, call.getOpcode() == Opcodes.INVOKESTATIC);
        if ((flags & Calls.PASSES_OBJECTS) == 0) {
            return Calls.layOut(signature, Effect.COMPUTES, flags, references, 0, Calls.NO_POSITION, slots);
        }
        LibraryCall known = writes.libraryCall(call);
        int all = flags | known.flags() | Assertions.flagsOf(call, inTry.get(at.index()));
        int actual = Assertions.positionOfActual(call, members.libraryClassOf(call.owner));
        return Calls.layOut(signature, known.effect(), all, references, known.changed(), actual, slots);
    }

    /** It makes a lambda, joins strings, or is one of the methods of a record. */
    private String layOut(InvokeDynamicInsnNode call, int flags, int references, int[] slots) {
        if (call.bsm.getOwner().endsWith("/LambdaMetafactory") && call.bsmArgs[1] instanceof Handle body) {
            int signature = Calls.signatureOf(body.getName(), body.getDesc(), body.getTag() == Opcodes.H_INVOKESTATIC);
            int opcode = body.getTag() == Opcodes.H_INVOKESTATIC ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
            MethodInsnNode bound = new MethodInsnNode(opcode, body.getOwner(), body.getName(), body.getDesc());
            boolean changes = slots.length == 1
                    && MethodFlow.hasReceiver(bound)
                    && members.methodOf(bound).isEmpty()
                    && writes.libraryCall(bound).targets().anyMatch(position -> position == 0);
            return Calls.layOut(
                    signature,
                    Effect.CAPTURES,
                    flags | (changes ? Calls.BINDS_A_CHANGE : 0),
                    references,
                    0,
                    Calls.NO_POSITION,
                    slots);
        }
        int all = flags | (call.bsm.getOwner().endsWith("/ObjectMethods") ? Calls.SEES_FIELDS : 0);
        int signature = Calls.signatureOf(call.bsm.getName(), call.desc, true);
        return Calls.layOut(signature, Effect.COMPUTES, all, references, 0, Calls.NO_POSITION, slots);
    }
}
