package io.github.deeprl4fl.driver.flow;

import static io.github.deeprl4fl.driver.flow.Emitter.OBJECT;

import io.github.deeprl4fl.driver.pit.WrittenCode;
import io.github.deeprl4fl.record.Values.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Writes the hooks that show the agent a watched method's values, and names each as the source does. */
final class ValueHooks {
    /** By a comparison's place in {@link #OPERATORS}: a bit each for less, equal and greater. */
    private static final int[] HOLDS_WHEN = {0b010, 0b101, 0b001, 0b110, 0b100, 0b011};

    private static final List<String> OPERATORS = List.of("==", "!=", "<", ">=", ">", "<=");
    private static final Map<Character, Class<?>> BOXES = Map.of(
            'Z',
            Boolean.class,
            'C',
            Character.class,
            'B',
            Byte.class,
            'S',
            Short.class,
            'I',
            Integer.class,
            'J',
            Long.class,
            'F',
            Float.class,
            'D',
            Double.class);

    private final MethodNode method;
    private final WatchedMethod watched;
    private final Emitter code;
    private final Members members;
    private List<String> keys = List.of();
    private final Map<Integer, String> parameterNames = new HashMap<>();

    ValueHooks(MethodNode method, WatchedMethod watched, Emitter code, Members members) {
        this.method = method;
        this.watched = watched;
        this.code = code;
        this.members = members;
        List<LocalVariableNode> table = Objects.requireNonNullElse(method.localVariables, List.of());
        table.stream()
                .filter(variable -> method.instructions.indexOf(variable.start) == 0)
                .forEach(variable -> parameterNames.put(variable.index, variable.name));
    }

    /** Last of all, when the points are known. */
    void atStart(int line) {
        keys = List.of();
        Type[] types = Type.getArgumentTypes(method.desc);
        List<Integer> variables = MethodFlow.parameters(method);
        code.hook("watch", "", watched.number(), watched.points().size() + types.length);
        for (int at = 0; at < types.length; at++) {
            int variable = variables.get(variables.size() - types.length + at);
            // With a table of variables, one that it lacks is the compiler's own.
            String name = parameterNames.isEmpty() && !method.name.startsWith("lambda$")
                    ? "argument " + (at + 1)
                    : parameterNames.get(variable);
            if (isWritten(name)) {
                code.variable(types[at].getOpcode(Opcodes.ILOAD), variable);
                show(types[at], line, Kind.ARGUMENT, name);
            }
        }
    }

    void before(AbstractInsnNode instruction, int line, Frame<BasicValue> types) {
        int opcode = instruction.getOpcode();
        keys = keysBefore(instruction);
        if (opcode >= Opcodes.IRETURN && opcode < Opcodes.RETURN) {
            showTop(Type.getReturnType(method.desc), line, Kind.RETURN, "return");
        } else if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
            showField(
                    (FieldInsnNode) instruction, line, opcode == Opcodes.PUTFIELD ? Reference.onStack(types, 1) : null);
        } else if (instruction instanceof JumpInsnNode jump && opcode != Opcodes.GOTO) {
            watched.source()
                    .conditionOf(method, jump, line)
                    .ifPresent(condition -> showCondition(opcode, line, condition));
        }
    }

    void after(AbstractInsnNode instruction, int line, Frame<BasicValue> types) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof VarInsnNode store && opcode >= Opcodes.ISTORE) {
            showVariable(store.var, instruction, line);
        } else if (instruction instanceof IincInsnNode increment) {
            showVariable(increment.var, instruction, line);
        } else if (instruction instanceof FieldInsnNode read
                && (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC)) {
            if (!members.isConstant(read)) {
                showField(read, line, opcode == Opcodes.GETFIELD ? Reference.onStack(types, 0) : null);
            }
        } else if (instruction instanceof MethodInsnNode call
                && Type.getReturnType(call.desc).getSize() > 0
                && !isShownOrDroppedNext(call)
                && watched.source().mayCall(call.name, line)) {
            Reference receiver =
                    MethodFlow.hasReceiver(call) ? Reference.onStack(types, Type.getArgumentCount(call.desc)) : null;
            showTop(Type.getReturnType(call.desc), line, Kind.RESULT, qualified(receiver, call, call.name + "()"));
        }
    }

    /** The strings that are the last arguments of this call, or of the calls right before the instruction. */
    private static List<String> keysBefore(AbstractInsnNode instruction) {
        List<String> found = new ArrayList<>();
        boolean isCalled = instruction instanceof MethodInsnNode;
        for (AbstractInsnNode at = instruction.getPrevious(); at != null; at = at.getPrevious()) {
            if (isCalled && at instanceof LdcInsnNode constant && constant.cst instanceof String key) {
                found.add(key);
            } else if (at instanceof MethodInsnNode) {
                isCalled = true;
            } else if (at.getOpcode() >= 0 && at.getOpcode() != Opcodes.CHECKCAST) {
                break;
            }
        }
        return found;
    }

    private boolean isShownOrDroppedNext(AbstractInsnNode call) {
        AbstractInsnNode next = call.getNext();
        while (next.getOpcode() < 0 || next.getOpcode() == Opcodes.CHECKCAST) {
            next = next.getNext();
        }
        int opcode = next.getOpcode();
        return opcode == Opcodes.POP
                || opcode == Opcodes.POP2
                || opcode == Opcodes.PUTFIELD
                || opcode >= Opcodes.IRETURN && opcode < Opcodes.RETURN
                || next instanceof VarInsnNode store
                        && opcode >= Opcodes.ISTORE
                        && variableAfter(store.var, store) != null;
    }

    private void showVariable(int number, AbstractInsnNode instruction, int line) {
        LocalVariableNode variable = variableAfter(number, instruction);
        if (variable != null && isWritten(variable.name)) {
            Type type = Type.getType(variable.desc);
            int store = instruction.getOpcode() == Opcodes.IINC ? Opcodes.ISTORE : instruction.getOpcode();
            // A table that a tool has left stale must not make the method invalid.
            if (type.getOpcode(Opcodes.ISTORE) == store) {
                code.variable(type.getOpcode(Opcodes.ILOAD), number);
                show(type, line, Kind.LOCAL, variable.name);
            }
        }
    }

    /** A variable's range starts after its first store, and may end with its last. Null without a table. */
    private LocalVariableNode variableAfter(int number, AbstractInsnNode instruction) {
        InsnList all = method.instructions;
        int index = all.indexOf(instruction);
        return Objects.requireNonNullElse(method.localVariables, List.<LocalVariableNode>of()).stream()
                .filter(variable -> variable.index == number
                        && all.indexOf(variable.start) <= index + 1
                        && index < all.indexOf(variable.end))
                .findFirst()
                .orElse(null);
    }

    private void showField(FieldInsnNode access, int line, Reference owner) {
        String name = access.name.replaceFirst("^val\\$", "");
        if (isWritten(name)) {
            boolean isHidden = owner != null && owner.isIn(0) && parameterNames.containsValue(name);
            showTop(
                    Type.getType(access.desc),
                    line,
                    Kind.FIELD,
                    isHidden ? "this." + name : qualified(owner, access, name));
        }
    }

    /** As in {@code item.price()}, where the object is in a variable or a field. */
    private String qualified(Reference owner, AbstractInsnNode use, String name) {
        String ownerName = null;
        if (owner != null && owner.field != null) {
            ownerName = owner.field.name;
        } else if (owner != null && owner.variable != Reference.NO_VARIABLE) {
            LocalVariableNode variable = variableAfter(owner.variable, use);
            ownerName = variable == null ? null : variable.name;
        }
        return isWritten(ownerName) && !ownerName.equals("this") ? ownerName + "." + name : name;
    }

    private static boolean isWritten(String name) {
        return name != null && !name.contains("$");
    }

    private void showCondition(int opcode, int line, WrittenCode.Condition condition) {
        boolean ofObjects = opcode >= Opcodes.IF_ACMPEQ;
        if (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE) {
            code.add(Opcodes.DUP2);
        } else {
            code.add(Opcodes.DUP, ofObjects ? Opcodes.ACONST_NULL : Opcodes.ICONST_0);
        }
        int holdsWhen = HOLDS_WHEN[OPERATORS.indexOf(condition.holdsWhen())];
        code.hook(
                "showCondition",
                ofObjects ? OBJECT + OBJECT : "II",
                point(line, Kind.CONDITION, condition.code()),
                holdsWhen);
    }

    private void showTop(Type type, int line, Kind kind, String name) {
        code.add(type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
        show(type, line, kind, name);
    }

    private void show(Type type, int line, Kind kind, String name) {
        if (type.getSort() < Type.ARRAY) {
            Type box = Type.getType(BOXES.get(type.getDescriptor().charAt(0)));
            code.add(new MethodInsnNode(
                    Opcodes.INVOKESTATIC,
                    box.getInternalName(),
                    "valueOf",
                    Type.getMethodDescriptor(box, type),
                    false));
        }
        code.hook("show", OBJECT, point(line, kind, name));
    }

    private int point(int line, Kind kind, String name) {
        watched.points().add(new WatchedMethod.Point(line, kind, name, keys));
        return watched.points().size() - 1;
    }
}
