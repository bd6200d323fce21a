package io.github.deeprl4fl.driver.flow;

import static io.github.deeprl4fl.agent.flow.Frame.slotOf;
import static io.github.deeprl4fl.driver.flow.Emitter.OBJECT;

import io.github.deeprl4fl.agent.flow.Calls;
import io.github.deeprl4fl.agent.flow.Flow;
import io.github.deeprl4fl.driver.flow.Instructions.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Connects one method to the agent's {@link Flow}. It gains one local variable for its frame there, and no member. */
final class MethodFlow {
    private final MethodNode method;
    private final InsnList instructions;
    private final IntUnaryOperator placeOfLine;
    private final List<Frame<BasicValue>> types;
    private final Blocks blocks;
    private final Decisions decisions;
    private final Emitter code;
    private final Operands operands;
    private final CallHooks calls;
    private final Instructions hooks;
    private final ValueHooks values;
    private final AbstractInsnNode[] original;

    /** In a constructor, the indexes of its calls to another one of the same object. Groovy writes several. */
    private final int[] superCalls;

    /** By its first instruction's index, the end of each handler that guards its own start. */
    private final Map<Integer, Integer> selfGuarding = new HashMap<>();

    /** @param watched null if its values are not wanted */
    MethodFlow(
            String owner,
            MethodNode method,
            IntUnaryOperator placeOfLine,
            Members members,
            Writes writes,
            WatchedMethod watched)
            throws AnalyzerException {
        this.method = method;
        this.placeOfLine = placeOfLine;
        instructions = method.instructions;
        original = instructions.toArray();
        types = Reference.analyse(owner, method);
        blocks = new Blocks(method);
        decisions = new Decisions(method, types, blocks, writes);
        code = new Emitter(method.maxLocals);
        operands = new Operands(method, code);
        calls = new CallHooks(method, code, operands, members, writes);
        hooks = new Instructions(code, operands, members, decisions, calls);
        values = watched == null ? null : new ValueHooks(method, watched, code, members);
        superCalls = IntStream.range(0, original.length)
                .filter(at -> types.get(at) != null
                        && original[at] instanceof MethodInsnNode call
                        && call.name.equals("<init>")
                        && isSuperCall(method, Reference.onStack(types.get(at), Type.getArgumentCount(call.desc))))
                .toArray();
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            int handler = blocks.indexAt(block.handler);
            if (blocks.indexAt(block.start) <= handler
                    && handler < blocks.indexAt(block.end)
                    && original[handler].getOpcode() == Opcodes.ASTORE
                    && IntStream.range(handler, blocks.indexAt(block.end)).allMatch(this::onlyStoresOrUnlocks)) {
                selfGuarding.put(handler, blocks.indexAt(block.end));
            }
        }
    }

    private boolean onlyStoresOrUnlocks(int index) {
        int opcode = original[index].getOpcode();
        return opcode < 0 || opcode == Opcodes.ASTORE || opcode == Opcodes.ALOAD || opcode == Opcodes.MONITOREXIT;
    }

    /** A constructor's object is no receiver: it cannot be handed to anyone yet. */
    static boolean hasReceiver(MethodInsnNode call) {
        return call.getOpcode() != Opcodes.INVOKESTATIC && !call.name.equals("<init>");
    }

    static boolean isSuperCall(MethodNode caller, Reference object) {
        return caller.name.equals("<init>") && object.creation == null && object.isIn(0);
    }

    /** The variable of each, the receiver's first. */
    static List<Integer> parameters(MethodNode method) {
        boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
        List<Integer> variables = new ArrayList<>(isStatic || method.name.equals("<init>") ? List.of() : List.of(0));
        int next = isStatic ? 0 : 1;
        for (Type type : Type.getArgumentTypes(method.desc)) {
            variables.add(next);
            next += type.getSize();
        }
        return variables;
    }

    void insert(boolean hasFrames) throws AnalyzerException {
        StackMapFrames frames = new StackMapFrames(method);
        List<Runnable> insertions = new ArrayList<>();
        int firstLine = Arrays.stream(original)
                .filter(LineNumberNode.class::isInstance)
                .mapToInt(node -> ((LineNumberNode) node).line)
                .findFirst()
                .orElse(0);
        int line = firstLine;
        int quietUntil = 0;
        int quietHandler = -1;
        boolean startsLine = false;
        for (int at = 0; at < original.length; at++) {
            if (original[at] instanceof LineNumberNode number) {
                line = number.line;
                startsLine = true;
            } else if (selfGuarding.containsKey(at)) {
                // A hook that overflowed the stack there would be tried again for ever.
                quietHandler = at;
                quietUntil = selfGuarding.get(at);
            } else if (original[at].getOpcode() >= 0 && types.get(at) != null && at >= quietUntil) {
                if (quietHandler >= 0) {
                    catchLate(quietHandler, at);
                    quietHandler = -1;
                }
                hook(at, line, startsLine);
                insertions.add(code.insertionAround(original[at], instructions));
                startsLine = false;
            }
        }
        // Only now, since each insertion renumbers the instructions.
        insertions.forEach(Runnable::run);
        frames.addVariable(code.frameVariable);
        surround(firstLine, hasFrames);
        method.maxLocals = code.frameVariable + 1 + calls.spareVariables();
        method.maxStack += Emitter.EXTRA_STACK;
    }

    private void catchLate(int handler, int index) {
        int variable = ((VarInsnNode) original[handler]).var;
        operands.startBlock(types.get(index));
        code.variable(Opcodes.ALOAD, variable);
        caught(handler, slotOf(variable));
    }

    private void caught(int handler, int slot) {
        Decisions.Decision decision = decisions.ofHandler(handler);
        if (method.tryCatchBlocks.stream()
                .anyMatch(block -> block.type == null && blocks.indexAt(block.handler) == handler)) {
            code.add(Opcodes.DUP).hook("passing", "Ljava/lang/Throwable;");
        }
        code.hook("caught", "Ljava/lang/Throwable;", slot, decision.meeting(), decision.skips());
    }

    private void hook(int at, int line, boolean startsLine) throws AnalyzerException {
        AbstractInsnNode instruction = original[at];
        int place = placeOfLine.applyAsInt(line);
        if (blocks.startsAt(at)) {
            operands.startBlock(types.get(at));
        }
        if (decisions.ofHandler(at) != null) {
            code.add(Opcodes.DUP);
            caught(at, operands.slotOfException());
        }
        if (decisions.meetAt(at)) {
            code.hook("meet", "", at);
        }
        if (startsLine && (instruction.getOpcode() == Opcodes.GOTO || instruction.getOpcode() == Opcodes.RETURN)) {
            code.hook("jump", "", place);
        }
        if (instruction.getOpcode() == Opcodes.GOTO) {
            operands.endBlock(place);
        } else if (instruction.getOpcode() == Opcodes.RETURN) {
            code.hook("leave", "");
        }
        boolean goesOn = Blocks.fallsThrough(instruction);
        Frame<BasicValue> next = goesOn ? types.get(at + 1) : null;
        int size = next == null || next.getStackSize() == 0
                ? 1
                : next.getStack(next.getStackSize() - 1).getSize();
        boolean isBeforeSuper = superCalls.length > 0 && at < superCalls[superCalls.length - 1];
        if (values != null) {
            values.before(instruction, line, types.get(at));
        }
        hooks.run(instruction, new Position(at, place, types.get(at), size, isBeforeSuper));
        code.moveAfter();
        if (values != null) {
            values.after(instruction, line, types.get(at));
        }
        if (goesOn && !Blocks.decides(instruction) && blocks.startsAt(blocks.indexAt(instruction.getNext()))) {
            operands.endBlock(place);
        }
    }

    /** Adds the start, and a handler for whatever leaves the method. */
    private void surround(int firstLine, boolean hasFrames) {
        boolean isConstructor = method.name.equals("<init>");
        LabelNode guardedFrom = new LabelNode();
        enter(firstLine, isConstructor);
        InsnList start = code.take();
        if (!isConstructor) {
            start.add(guardedFrom);
        } else if (superCalls.length == 1) {
            instructions.insert(original[superCalls[0]], guardedFrom);
        }
        instructions.insert(start);
        // The verifier allows no handler around code in which "this" is not yet constructed.
        if (!isConstructor || superCalls.length == 1) {
            LabelNode handler = new LabelNode();
            instructions.add(handler);
            if (hasFrames) {
                instructions.add(StackMapFrames.ofHandler(code.frameVariable));
            }
            code.add(Opcodes.DUP).hook("unwind", "Ljava/lang/Throwable;");
            instructions.add(code.add(Opcodes.ATHROW).take());
            method.tryCatchBlocks.add(new TryCatchBlockNode(guardedFrom, handler, handler, null));
        }
    }

    private void enter(int firstLine, boolean isConstructor) {
        boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
        if (isStatic || isConstructor) {
            code.add(Opcodes.ACONST_NULL);
        } else {
            code.variable(Opcodes.ALOAD, 0);
        }
        StringBuilder slots = new StringBuilder();
        parameters(method).forEach(variable -> slots.append((char) slotOf(variable)));
        int signature = method.name.equals("<clinit>")
                ? Flow.STATIC_INITIALIZER
                : Calls.signatureOf(method.name, method.desc, isStatic);
        String constants = code.push(placeOfLine.applyAsInt(firstLine), signature, operands.slots(), slots.toString());
        code.invoke("enter", "(" + OBJECT + constants + ")" + OBJECT);
        code.variable(Opcodes.ASTORE, code.frameVariable);
        if (Assertions.isTearDown(method)) {
            code.hook("tearDown", "");
        }
        for (int variable : parameters(method)) {
            if (decisions.needObjectIn(variable)
                    && types.get(0).getLocal(variable).isReference()) {
                code.variable(Opcodes.ALOAD, variable).hook("hold", OBJECT, variable);
            }
        }
        if (values != null) {
            values.atStart(firstLine);
        }
    }
}
