package io.github.deeprl4fl.driver.pit;

import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.pitest.mutationtest.engine.gregor.MethodInfo;
import org.pitest.mutationtest.engine.gregor.MethodMutatorFactory;
import org.pitest.mutationtest.engine.gregor.MutationContext;
import org.pitest.reloc.asm.Handle;
import org.pitest.reloc.asm.MethodVisitor;

/** Lets one of PIT's mutators change the operators that Groovy compiles to calls, as it changes those of Java. */
record GroovyOperators(MethodMutatorFactory pit) implements MethodMutatorFactory {
    /** The two operators, and the methods that stand for them. */
    record Swap(String mutator, String from, String to, String fromMethod, String toMethod) {}

    private static final String BOUNDARY = "CONDITIONALS_BOUNDARY";
    private static final String MATH = "MATH";
    private static final List<Swap> SWAPS = List.of(
            new Swap(BOUNDARY, "<", "<=", "compareLessThan", "compareLessThanEqual"),
            new Swap(BOUNDARY, "<=", "<", "compareLessThanEqual", "compareLessThan"),
            new Swap(BOUNDARY, ">", ">=", "compareGreaterThan", "compareGreaterThanEqual"),
            new Swap(BOUNDARY, ">=", ">", "compareGreaterThanEqual", "compareGreaterThan"),
            new Swap(MATH, "+", "-", "plus", "minus"),
            new Swap(MATH, "-", "+", "minus", "plus"),
            new Swap(MATH, "*", "/", "multiply", "div"),
            new Swap(MATH, "/", "*", "div", "multiply"),
            new Swap(MATH, "%", "*", "mod", "multiply"),
            new Swap(MATH, "%", "*", "remainder", "multiply"));

    static MethodMutatorFactory addTo(MethodMutatorFactory pit) {
        return List.of(BOUNDARY, MATH).contains(pit.getName()) ? new GroovyOperators(pit) : pit;
    }

    /** Empty unless the instruction is such an operator. */
    static Optional<Swap> at(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return ofCall(call.owner, call.name);
        }
        return instruction instanceof InvokeDynamicInsnNode call
                ? ofDynamicCall(call.name, call.bsm.getOwner(), call.bsmArgs)
                : Optional.empty();
    }

    /** Comparisons, and statically compiled arithmetic on numbers that are objects. */
    private static Optional<Swap> ofCall(String owner, String name) {
        return switch (owner) {
            case "org/codehaus/groovy/runtime/ScriptBytecodeAdapter" -> named(name, BOUNDARY);
            case "org/codehaus/groovy/runtime/dgmimpl/NumberNumberPlus",
                    "org/codehaus/groovy/runtime/dgmimpl/NumberNumberMinus",
                    "org/codehaus/groovy/runtime/dgmimpl/NumberNumberMultiply",
                    "org/codehaus/groovy/runtime/dgmimpl/NumberNumberDiv" -> named(name, MATH);
            default -> Optional.empty();
        };
    }

    private static Optional<Swap> ofDynamicCall(String kind, String linker, Object[] arguments) {
        return kind.equals("invoke") && linker.startsWith("org/codehaus/groovy/vmplugin/")
                ? named(arguments[0], MATH)
                : Optional.empty();
    }

    private static Optional<Swap> named(Object method, String mutator) {
        return SWAPS.stream()
                .filter(swap -> swap.fromMethod.equals(method) && swap.mutator.equals(mutator))
                .findFirst();
    }

    @Override
    public MethodVisitor create(MutationContext context, MethodInfo method, MethodVisitor next) {
        return new MethodVisitor(Opcodes.ASM9, pit.create(context, method, next)) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
                Optional<Swap> swap = ofCall(owner, name).filter(this::isChosen);
                // Each arithmetic operation has a class named after it.
                String newOwner = swap.map(it -> owner.replace(capitalized(name), capitalized(it.toMethod)))
                        .orElse(owner);
                super.visitMethodInsn(opcode, newOwner, swap.map(Swap::toMethod).orElse(name), type, isInterface);
            }

            @Override
            public void visitInvokeDynamicInsn(String kind, String type, Handle bootstrap, Object... arguments) {
                Object[] changed = arguments.clone();
                ofDynamicCall(kind, bootstrap.getOwner(), arguments)
                        .filter(this::isChosen)
                        .ifPresent(swap -> changed[0] = swap.toMethod);
                super.visitInvokeDynamicInsn(kind, type, bootstrap, changed);
            }

            private boolean isChosen(Swap swap) {
                return swap.mutator.equals(getName())
                        && context.shouldMutate(
                                context.registerMutation(pit, "Replaced " + swap.from + " with " + swap.to));
            }
        };
    }

    private static String capitalized(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    @Override
    public String getGloballyUniqueId() {
        return pit.getGloballyUniqueId();
    }

    @Override
    public String getName() {
        return pit.getName();
    }
}
