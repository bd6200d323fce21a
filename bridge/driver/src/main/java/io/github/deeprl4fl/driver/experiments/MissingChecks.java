package io.github.deeprl4fl.driver.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Finds where a method may lack a check. A variable is checked once, just after it gets its value, and what a call or a field
 * gives is checked where it is dereferenced.
 */
final class MissingChecks {
    private static final double FOR_A_LATER_EXIT = 0.75;

    private final Body body;
    private final Types types;
    private final Type result;
    private final Frame<SourceValue>[] frames;
    private final List<Experiments.Found> found = new ArrayList<>();

    MissingChecks(Body body, Types types) {
        this.body = body;
        this.types = types;
        result = Type.getReturnType(body.method.desc);
        try {
            frames = new Analyzer<>(new SourceInterpreter()).analyze(body.owner.name, body.method);
        } catch (AnalyzerException e) {
            throw new IllegalArgumentException(e);
        }
    }

    List<Experiments.Found> find() {
        int lastLine = 0;
        for (AbstractInsnNode node : body.changeable()) {
            Frame<SourceValue> frame = frames[body.at(node)];
            if (frame == null || body.isBeforeSuperCall(node)) {
                continue;
            }
            if (frame.getStackSize() == 0 && body.lineOf(node) > lastLine && startsStatement(node)) {
                addBefore(node, lastLine == 0);
                lastLine = body.lineOf(node);
            }
            dereferenced(node, frame).ifPresent(this::addAfter);
        }
        return found;
    }

    private boolean startsStatement(AbstractInsnNode node) {
        AbstractInsnNode before = Body.previous(node);
        return (before == null || body.lineOf(before) != body.lineOf(node))
                && node.getOpcode() != Opcodes.GOTO
                && node.getOpcode() != Opcodes.RETURN;
    }

    private void addBefore(AbstractInsnNode statement, boolean isFirst) {
        AddedCheck.Place place =
                body.jumpsBackTo(statement).isEmpty() ? AddedCheck.Place.STATEMENT : AddedCheck.Place.LOOP_START;
        for (LocalVariableNode variable : isFirst ? body.variablesAt(statement) : justAssigned(statement)) {
            Type type = Type.getType(variable.desc);
            for (Check check : Check.forA(type, types)) {
                List<Exit> returns = new ArrayList<>(returnsAt(statement));
                if (type.equals(result) && check != Check.NULL && !returns.isEmpty()) {
                    returns.add(0, Exit.returningVariable(variable.name, type));
                }
                boolean mayContinue = body.nextRound(statement).isPresent() && !body.needsCleanUp(statement);
                for (List<Exit> exits : List.of(returns, mayContinue ? List.of(Exit.CONTINUE) : List.<Exit>of())) {
                    add(place, variable.name, check, exits, statement);
                }
            }
        }
        // PIT replaces the value of each return, which covers the end of a method.
        if (result.equals(Type.VOID_TYPE) || isFirst && body.lineOf(lastInstruction()) > body.lineOf(statement)) {
            returnsAt(statement).forEach(exit -> found.add(body.found(new EarlyReturn(exit), statement, 1)));
        }
    }

    private AbstractInsnNode lastInstruction() {
        AbstractInsnNode last = body.code.getLast();
        return last.getOpcode() >= 0 ? last : Body.previous(last);
    }

    private List<LocalVariableNode> justAssigned(AbstractInsnNode statement) {
        return Body.previous(statement) instanceof VarInsnNode store
                        && store.getOpcode() >= Opcodes.ISTORE
                        && !isKnown(store)
                ? body.variableIn(store.var, statement).stream().toList()
                : List.of();
    }

    /** A constant, a new object or a caught exception. */
    private boolean isKnown(VarInsnNode store) {
        Frame<SourceValue> frame = frames[body.at(store)];
        return frame == null
                || frame.getStack(frame.getStackSize() - 1).insns.stream()
                        .allMatch(source -> source.getOpcode() <= Opcodes.LDC
                                || source.getOpcode() == Opcodes.NEW
                                || source.getOpcode() == Opcodes.DUP
                                || source.getOpcode() == Opcodes.NEWARRAY
                                || source.getOpcode() == Opcodes.ANEWARRAY);
    }

    /** The instruction that gave the object which this one needs to be there. */
    private static Optional<AbstractInsnNode> dereferenced(AbstractInsnNode node, Frame<SourceValue> frame) {
        int above = switch (node.getOpcode()) {
            case Opcodes.INVOKEVIRTUAL, Opcodes.INVOKEINTERFACE -> Type.getArgumentCount(((MethodInsnNode) node).desc);
            case Opcodes.GETFIELD, Opcodes.ARRAYLENGTH -> 0;
            default -> -1;
        };
        Set<AbstractInsnNode> sources = above < 0 ? Set.of() : frame.getStack(frame.getStackSize() - 1 - above).insns;
        return sources.size() != 1
                ? Optional.empty()
                : sources.stream()
                        .findFirst()
                        .map(source -> source.getOpcode() == Opcodes.CHECKCAST ? source.getPrevious() : source);
    }

    private void addAfter(AbstractInsnNode source) {
        String subject = null;
        if (source instanceof FieldInsnNode field && field.getOpcode() == Opcodes.GETFIELD) {
            subject = field.name;
        } else if (source instanceof MethodInsnNode call && (types.isProjects(call.owner) || call.name.equals("get"))) {
            subject = call.name + (Type.getArgumentCount(call.desc) == 0 ? "()" : "(...)");
        }
        if (subject != null && !subject.contains("$") && !body.isBeforeSuperCall(source)) {
            add(AddedCheck.Place.VALUE, subject, Check.NULL, returnsAt(source), source);
        }
    }

    /** A constructor that returned early would leave its final fields unassigned. */
    private List<Exit> returnsAt(AbstractInsnNode node) {
        return body.isConstructor() || body.needsCleanUp(node) ? List.of() : Exit.returningDefaults(result);
    }

    private void add(AddedCheck.Place place, String subject, Check check, List<Exit> exits, AbstractInsnNode at) {
        double plausibility = check.plausibility();
        for (Exit exit : exits) {
            found.add(body.found(new AddedCheck(place, subject, check, exit), at, plausibility));
            plausibility *= FOR_A_LATER_EXIT;
        }
    }
}
