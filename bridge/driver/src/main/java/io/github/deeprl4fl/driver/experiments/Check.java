package io.github.deeprl4fl.driver.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The condition of a check that may be missing.
 *
 * @param form with {@code %s} for the value
 * @param unless gives the code that takes the value from the stack, and jumps to the label unless the condition holds
 */
record Check(String form, double plausibility, Function<LabelNode, List<AbstractInsnNode>> unless) {
    static final Check NULL = jumping("%s == null", 1, Opcodes.IFNONNULL);

    private static final String ZERO = "%s == 0";
    private static final String NEGATIVE = "%s < 0";
    private static final String EMPTY = "%s.isEmpty()";

    static List<Check> forA(Type type, Types types) {
        return switch (type.getSort()) {
            case Type.INT, Type.SHORT ->
                List.of(jumping(ZERO, 0.8, Opcodes.IFNE), jumping(NEGATIVE, 0.7, Opcodes.IFGE));
            case Type.LONG ->
                List.of(
                        jumping(ZERO, 0.8, Opcodes.IFNE, Opcodes.LCONST_0, Opcodes.LCMP),
                        jumping(NEGATIVE, 0.7, Opcodes.IFGE, Opcodes.LCONST_0, Opcodes.LCMP));
            case Type.DOUBLE ->
                List.of(
                        calling("Double.isNaN(%s)", Opcodes.INVOKESTATIC, "java/lang/Double", "isNaN", "(D)Z"),
                        jumping(ZERO, 0.8, Opcodes.IFNE, Opcodes.DCONST_0, Opcodes.DCMPG),
                        jumping(NEGATIVE, 0.7, Opcodes.IFGE, Opcodes.DCONST_0, Opcodes.DCMPG));
            case Type.ARRAY -> List.of(NULL, jumping("%s.length == 0", 0.9, Opcodes.IFNE, Opcodes.ARRAYLENGTH));
            case Type.OBJECT ->
                Stream.concat(Stream.of(NULL), emptiness(type.getInternalName(), types))
                        .toList();
            default -> List.of();
        };
    }

    private static Stream<Check> emptiness(String name, Types types) {
        if (name.equals("java/lang/String")) {
            return Stream.of(calling(EMPTY, Opcodes.INVOKEVIRTUAL, name, "isEmpty", "()Z"));
        }
        return Stream.of("java/util/Collection", "java/util/Map")
                .filter(container -> types.isA(name, container))
                .limit(1)
                .map(container -> calling(EMPTY, Opcodes.INVOKEINTERFACE, container, "isEmpty", "()Z"));
    }

    private static Check jumping(String form, double plausibility, int jump, int... before) {
        return new Check(form, plausibility, label -> {
            List<AbstractInsnNode> code = new ArrayList<>();
            Arrays.stream(before).forEach(opcode -> code.add(new InsnNode(opcode)));
            code.add(new JumpInsnNode(jump, label));
            return code;
        });
    }

    private static Check calling(String form, int opcode, String owner, String name, String descriptor) {
        return new Check(
                form,
                0.9,
                label -> List.of(
                        new MethodInsnNode(opcode, owner, name, descriptor), new JumpInsnNode(Opcodes.IFEQ, label)));
    }
}
