package io.github.deeprl4fl.driver.testing;

import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What compilers made of a finally block before Java 5, which no current one can produce. */
public final class OldClasses {
    private OldClasses() {}

    /**
     * <pre>
     * static int twice(int n) {
     *     try {
     *         n = n * 2;          // line 3
     *     } finally {
     *         if (n > 0) n += 5;  // line 5
     *     }
     *     return n;               // line 7
     * }
     * </pre>
     */
    public static Compiled withSubroutine() {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V1_4, Opcodes.ACC_SUPER, "Old", null, "java/lang/Object", null);
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "twice", "(I)I", null, null);
        Label start = new Label();
        Label handler = new Label();
        Label subroutine = new Label();
        Label leave = new Label();
        Label end = new Label();
        code.visitTryCatchBlock(start, handler, handler, null);
        line(code, start, 3);
        code.visitVarInsn(Opcodes.ILOAD, 0);
        code.visitInsn(Opcodes.ICONST_2);
        code.visitInsn(Opcodes.IMUL);
        code.visitVarInsn(Opcodes.ISTORE, 0);
        line(code, new Label(), 4);
        code.visitJumpInsn(Opcodes.JSR, subroutine);
        code.visitJumpInsn(Opcodes.GOTO, end);
        code.visitLabel(handler);
        code.visitVarInsn(Opcodes.ASTORE, 1);
        code.visitJumpInsn(Opcodes.JSR, subroutine);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitInsn(Opcodes.ATHROW);
        line(code, subroutine, 5);
        code.visitVarInsn(Opcodes.ASTORE, 2);
        code.visitVarInsn(Opcodes.ILOAD, 0);
        code.visitJumpInsn(Opcodes.IFLE, leave);
        code.visitIincInsn(0, 5);
        code.visitLabel(leave);
        code.visitVarInsn(Opcodes.RET, 2);
        line(code, end, 7);
        code.visitVarInsn(Opcodes.ILOAD, 0);
        code.visitInsn(Opcodes.IRETURN);
        code.visitMaxs(0, 0);
        return new Compiled(Map.of("Old", writer.toByteArray()));
    }

    private static void line(MethodVisitor code, Label label, int line) {
        code.visitLabel(label);
        code.visitLineNumber(line, label);
    }
}
