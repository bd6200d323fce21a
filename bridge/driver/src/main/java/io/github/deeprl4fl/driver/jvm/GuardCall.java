package io.github.deeprl4fl.driver.jvm;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * One call to a guard of the fence, to be put into methods of the JDK.
 *
 * @param methods finds them by the start of their name and descriptor
 * @param arguments what the guard is given: 0 for {@code this}, 1 for the first parameter, and so on
 * @param required whether a JDK that has the class but no such method cannot be confined
 */
record GuardCall(
        List<String> classes, Pattern methods, Effect effect, Method guard, int[] arguments, boolean required) {

    enum Effect {
        /** The guard's answer takes the place of its first argument. A guard with no answer only checks. */
        REPLACES_ARGUMENT,
        /** The method returns the guard's answer at once, unless that is null. */
        ANSWERS,
        /** The guard is given the method's result, and its answer is returned instead. */
        REPLACES_RESULT
    }

    static GuardCall of(List<String> classes, String methods, Class<?> guards, String name, int... arguments) {
        Method guard = Arrays.stream(guards.getDeclaredMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
        Effect effect = arguments.length == 0 && guard.getParameterCount() == 1
                ? Effect.REPLACES_RESULT
                : Effect.REPLACES_ARGUMENT;
        return new GuardCall(classes, Pattern.compile(methods), effect, guard, arguments, true);
    }

    GuardCall answering() {
        return new GuardCall(classes, methods, Effect.ANSWERS, guard, arguments, required);
    }

    GuardCall ifPresent() {
        return new GuardCall(classes, methods, effect, guard, arguments, false);
    }

    boolean fits(MethodNode method) {
        return method.instructions.size() > 0
                && (method.access & Opcodes.ACC_BRIDGE) == 0
                && methods.matcher(method.name + method.desc).lookingAt();
    }

    /** Before any call that the method already has. */
    void insertInto(MethodNode method, String owner) {
        Type result = Type.getReturnType(method.desc);
        if (effect == Effect.REPLACES_RESULT) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction.getOpcode() == result.getOpcode(Opcodes.IRETURN)) {
                    method.instructions.insertBefore(instruction, call(result));
                }
            }
            return;
        }
        InsnList code = new InsnList();
        for (int argument : arguments) {
            code.add(new VarInsnNode(
                    typeOf(argument, method, owner).getOpcode(Opcodes.ILOAD), slotOf(argument, method)));
        }
        if (effect == Effect.ANSWERS) {
            code.add(call(result));
            code.add(returnUnlessNull(result));
        } else if (guard.getReturnType() == void.class) {
            code.add(call(Type.VOID_TYPE));
        } else {
            Type replaced = typeOf(arguments[0], method, owner);
            code.add(call(replaced));
            code.add(new VarInsnNode(replaced.getOpcode(Opcodes.ISTORE), slotOf(arguments[0], method)));
        }
        method.instructions.insert(code);
    }

    private InsnList call(Type wanted) {
        InsnList code = new InsnList();
        String guards = Type.getInternalName(guard.getDeclaringClass());
        code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, guards, guard.getName(), Type.getMethodDescriptor(guard)));
        if (wanted.getSort() >= Type.ARRAY) {
            code.add(new TypeInsnNode(Opcodes.CHECKCAST, wanted.getInternalName()));
        }
        return code;
    }

    private static InsnList returnUnlessNull(Type result) {
        LabelNode noAnswer = new LabelNode();
        InsnList code = new InsnList();
        code.add(new InsnNode(Opcodes.DUP));
        code.add(new JumpInsnNode(Opcodes.IFNULL, noAnswer));
        code.add(new InsnNode(Opcodes.ARETURN));
        code.add(noAnswer);
        code.add(new FrameNode(Opcodes.F_SAME1, 0, null, 1, new Object[] {result.getInternalName()}));
        code.add(new InsnNode(Opcodes.POP));
        return code;
    }

    private static Type typeOf(int argument, MethodNode method, String owner) {
        return argument == 0 ? Type.getObjectType(owner) : Type.getArgumentTypes(method.desc)[argument - 1];
    }

    private static int slotOf(int argument, MethodNode method) {
        if (argument == 0) {
            return 0;
        }
        int before = Arrays.stream(Type.getArgumentTypes(method.desc), 0, argument - 1)
                .mapToInt(Type::getSize)
                .sum();
        return (method.access & Opcodes.ACC_STATIC) == 0 ? before + 1 : before;
    }
}
