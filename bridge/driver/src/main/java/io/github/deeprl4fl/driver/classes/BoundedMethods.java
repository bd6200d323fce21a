package io.github.deeprl4fl.driver.classes;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Goes before a writer that may be given too long a method. ASM notices that only at the end, and until then can loop for
 * ever on a jump beyond the limit.
 */
public final class BoundedMethods extends ClassVisitor {
    private static final int LONGEST = 0xFFFF;

    private String className;

    public BoundedMethods(ClassWriter writer) {
        super(Opcodes.ASM9, writer);
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        className = name;
        super.visit(version, access, name, signature, parent, interfaces);
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return bounded(super.visitMethod(access, name, descriptor, signature, thrown), className, name, descriptor);
    }

    /** For one method, where the others are to be copied as they are. */
    public static MethodVisitor bounded(MethodVisitor writer, String className, String name, String descriptor) {
        return new MethodVisitor(Opcodes.ASM9, writer) {
            @Override
            public void visitLabel(Label label) {
                Label here = new Label();
                super.visitLabel(here);
                if (here.getOffset() > LONGEST) {
                    throw new MethodTooLargeException(className, name, descriptor, here.getOffset());
                }
                super.visitLabel(label);
            }
        };
    }
}
