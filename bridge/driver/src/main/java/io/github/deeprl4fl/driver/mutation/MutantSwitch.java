package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.driver.classes.BoundedMethods;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes a class in which each mutated method holds its own body and those of its mutants, behind a switch. One
 * redefinition then serves many mutants, and the unchanged code is there for checks between them.
 */
final class MutantSwitch extends ClassVisitor {
    private static final int LONGEST_CODE = 60_000;

    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooLarge(String reason) {
            super(reason, null, false, false);
        }
    }

    /** @param body null where this copy of the class cannot take the mutant; the method then tells the agent so */
    record Case(int id, MethodId method, MethodNode body) {}

    private final List<Case> mutants;
    private String owner;
    private boolean hasFrames;

    private MutantSwitch(ClassWriter writer, List<Case> mutants) {
        super(Opcodes.ASM9, writer);
        this.mutants = mutants;
    }

    /** Throws {@link TooLarge} if a method or the class would outgrow the class file format. */
    static byte[] build(byte[] instrumented, List<Case> mutants) {
        mutants.stream()
                .filter(mutant -> mutant.body() != null)
                .collect(Collectors.groupingBy(Case::method))
                .values()
                .forEach(MutantSwitch::checkLength);
        ClassReader reader = new ClassReader(instrumented);
        ClassWriter writer = new ClassWriter(reader, 0);
        try {
            reader.accept(new MutantSwitch(writer, mutants), ClassReader.EXPAND_FRAMES);
            return writer.toByteArray();
        } catch (ClassTooLargeException | MethodTooLargeException e) {
            throw new TooLarge(e.getMessage());
        }
    }

    /** Beforehand, which saves writing a method that is far too long. */
    private static void checkLength(List<Case> ofOneMethod) {
        MethodNode body = ofOneMethod.get(0).body();
        CodeSizeEvaluator size = new CodeSizeEvaluator(null);
        body.instructions.accept(size);
        if (size.getMinSize() * (ofOneMethod.size() + 1) > LONGEST_CODE) {
            throw new TooLarge(body.name + " is too long");
        }
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        owner = name;
        hasFrames = Instrumenter.hasFrames(version);
        super.visit(version, access, name, signature, parent, interfaces);
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        MethodVisitor target = super.visitMethod(access, name, descriptor, signature, thrown);
        List<Case> own = mutants.stream()
                .filter(mutant -> mutant.method().name().equals(name)
                        && mutant.method().descriptor().equals(descriptor))
                .sorted(Comparator.comparingInt(Case::id))
                .toList();
        return own.isEmpty()
                ? target
                : new Combining(
                        BoundedMethods.bounded(target, owner, name, descriptor),
                        own,
                        parameters(access, name, descriptor));
    }

    /** Lets the original body through, with the switch before it and the mutants after it. */
    private final class Combining extends MethodVisitor {
        private final List<Case> own;
        private final Label[] starts;
        private final Label missing = new Label();
        private final Object[] parameters;

        Combining(MethodVisitor target, List<Case> own, Object[] parameters) {
            super(Opcodes.ASM9, target);
            this.own = own;
            this.parameters = parameters;
            starts = own.stream()
                    .map(mutant -> mutant.body() == null ? missing : new Label())
                    .toArray(Label[]::new);
        }

        @Override
        public void visitCode() {
            Label original = new Label();
            super.visitCode();
            super.visitFieldInsn(Opcodes.GETSTATIC, Probes.ALIAS, "mutant", "I");
            super.visitLookupSwitchInsn(
                    original, own.stream().mapToInt(Case::id).toArray(), starts);
            if (own.stream().anyMatch(mutant -> mutant.body() == null)) {
                startBody(missing);
                super.visitInsn(Opcodes.ICONST_1);
                super.visitFieldInsn(Opcodes.PUTSTATIC, Probes.ALIAS, "mutantWasMissing", "Z");
            }
            startBody(original);
        }

        @Override
        public void visitMaxs(int originalStack, int originalLocals) {
            int stack = Math.max(1, originalStack);
            int locals = originalLocals;
            for (int index = 0; index < starts.length; index++) {
                MethodNode body = own.get(index).body();
                if (body == null) {
                    continue;
                }
                // A body may be written more than once, and a label belongs to one writer.
                body.instructions.resetLabels();
                body.tryCatchBlocks.forEach(block -> block.accept(mv));
                startBody(starts[index]);
                body.instructions.accept(mv);
                // The JVM names variables in the message of a NullPointerException, which a mutant must not change.
                body.localVariables.forEach(variable -> variable.accept(mv));
                stack = Math.max(stack, body.maxStack);
                locals = Math.max(locals, body.maxLocals);
            }
            super.visitMaxs(stack, locals);
        }

        private void startBody(Label start) {
            super.visitLabel(start);
            if (hasFrames) {
                super.visitFrame(Opcodes.F_NEW, parameters.length, parameters, 0, new Object[0]);
            }
        }
    }

    private Object[] parameters(int access, String name, String descriptor) {
        List<Object> locals = new ArrayList<>();
        if ((access & Opcodes.ACC_STATIC) == 0) {
            locals.add(name.equals("<init>") ? Opcodes.UNINITIALIZED_THIS : owner);
        }
        for (Type type : Type.getArgumentTypes(descriptor)) {
            locals.add(
                    switch (type.getSort()) {
                        case Type.FLOAT -> Opcodes.FLOAT;
                        case Type.LONG -> Opcodes.LONG;
                        case Type.DOUBLE -> Opcodes.DOUBLE;
                        case Type.ARRAY, Type.OBJECT -> type.getInternalName();
                        default -> Opcodes.INTEGER;
                    });
        }
        return locals.toArray();
    }
}
