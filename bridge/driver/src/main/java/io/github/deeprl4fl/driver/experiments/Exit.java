package io.github.deeprl4fl.driver.experiments;

import java.util.List;
import java.util.function.BiFunction;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;

/**
 * What an added check does when its condition holds.
 *
 * @param code gives the instructions, for a place in a method
 */
record Exit(String mutator, String statement, BiFunction<Body, AbstractInsnNode, List<AbstractInsnNode>> code) {
    static final Exit CONTINUE = new Exit(
            "CHECK_CONTINUE",
            "continue;",
            (body, at) ->
                    List.of(new JumpInsnNode(Opcodes.GOTO, body.nextRound(at).orElseThrow())));

    private static final String RETURN = "CHECK_RETURN";

    /** The likeliest first. */
    static List<Exit> returningDefaults(Type result) {
        return switch (result.getSort()) {
            case Type.VOID -> List.of(new Exit(RETURN, "return;", (body, at) -> List.of(new InsnNode(Opcodes.RETURN))));
            case Type.BOOLEAN ->
                List.of(returning("false", Opcodes.ICONST_0, result), returning("true", Opcodes.ICONST_1, result));
            default -> List.of(returning(zeroAsWritten(result), zero(result), result));
        };
    }

    private static Exit returning(String value, int constant, Type result) {
        return new Exit(
                RETURN,
                "return " + value + ";",
                (body, at) -> List.of(new InsnNode(constant), new InsnNode(result.getOpcode(Opcodes.IRETURN))));
    }

    static Exit returningVariable(String name, Type type) {
        return new Exit(
                RETURN,
                "return " + name + ";",
                (body, at) -> List.of(body.load(name, at), new InsnNode(type.getOpcode(Opcodes.IRETURN))));
    }

    private static int zero(Type type) {
        return switch (type.getSort()) {
            case Type.OBJECT, Type.ARRAY -> Opcodes.ACONST_NULL;
            case Type.LONG -> Opcodes.LCONST_0;
            case Type.FLOAT -> Opcodes.FCONST_0;
            case Type.DOUBLE -> Opcodes.DCONST_0;
            default -> Opcodes.ICONST_0;
        };
    }

    private static String zeroAsWritten(Type type) {
        return type.getSort() == Type.BOOLEAN ? "false" : zero(type) == Opcodes.ACONST_NULL ? "null" : "0";
    }
}
