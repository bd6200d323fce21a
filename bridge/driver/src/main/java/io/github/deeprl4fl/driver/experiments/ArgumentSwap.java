package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.record.Edit;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Exchanges two neighbouring arguments of one type. */
final class ArgumentSwap extends Experiment {
    private final String callee;
    private final int first;

    private ArgumentSwap(String callee, int first) {
        this.callee = callee;
        this.first = first;
    }

    static List<ArgumentSwap> of(MethodInsnNode call, Types types) {
        Type[] arguments = Type.getArgumentTypes(call.desc);
        String callee = call.name.equals("<init>") ? Types.simpleName(call.owner) : call.name;
        List<ArgumentSwap> swaps = IntStream.range(0, arguments.length - 1)
                .filter(first -> arguments[first].equals(arguments[first + 1]) && maySwap(arguments[first]))
                .mapToObj(first -> new ArgumentSwap(callee, first))
                .toList();
        return swaps.isEmpty() || isAllowed(call, types) ? swaps : List.of();
    }

    /** An {@code Object} is mostly a type parameter, such as a key or a value. */
    private static boolean maySwap(Type type) {
        return !type.equals(Type.getType(Object.class)) && !Types.isResource(type.getDescriptor());
    }

    private static boolean isAllowed(MethodInsnNode call, Types types) {
        if (call.name.equals("<init>") && call.owner.contains("$")) {
            // The compiler adds arguments of its own to the constructor of an inner class.
            return false;
        }
        return PureMethods.maySwapArguments(call.owner, call.name)
                || SiblingMethod.Member.withDescriptorOf(call, types).stream()
                        .filter(member -> member.method().name.equals(call.name))
                        .anyMatch(
                                called -> types.isProjects(called.owner().name) && !called.has(Opcodes.ACC_SYNTHETIC));
    }

    double plausibility() {
        return 1.0 / (1 + first);
    }

    @Override
    public String mutator() {
        return "SWAP_ARGUMENTS";
    }

    @Override
    public Edit edit() {
        return Edit.of(Edit.Kind.SWAP_ARGUMENTS).withCode(callee).withArgument(first + 1);
    }

    @Override
    void apply(Body body, AbstractInsnNode at) {
        Type[] arguments = Type.getArgumentTypes(((MethodInsnNode) at).desc);
        InsnList swap = new InsnList();
        for (int argument = arguments.length - 1; argument >= first; argument--) {
            swap.add(new VarInsnNode(arguments[argument].getOpcode(Opcodes.ISTORE), slotOf(argument, body)));
        }
        for (int argument = first; argument < arguments.length; argument++) {
            int source = argument == first ? first + 1 : argument == first + 1 ? first : argument;
            swap.add(new VarInsnNode(arguments[source].getOpcode(Opcodes.ILOAD), slotOf(source, body)));
        }
        body.code.insertBefore(at, swap);
    }

    private int slotOf(int argument, Body body) {
        return body.method.maxLocals + 2 * (argument - first);
    }
}
