package io.github.deeprl4fl.driver.wala;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Removes what makes WALA skip a whole class without a word: a newer version, and dynamic constants. The names of
 * variables go too, since WALA copies their whole table for each byte of code.
 */
final class PlainClassFiles {
    private static final short NEWEST_VERSION_THAT_WALA_READS = Opcodes.V25;
    private static final int VERSION_OFFSET = 6;

    private PlainClassFiles() {}

    static byte[] of(byte[] original) {
        ByteBuffer bytes = ByteBuffer.wrap(original.clone());
        bytes.putShort(
                VERSION_OFFSET, (short) Math.min(bytes.getShort(VERSION_OFFSET), NEWEST_VERSION_THAT_WALA_READS));
        ClassReader reader = new ClassReader(bytes.array());
        ClassWriter writer = new ClassWriter(0);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String type, String signature, String[] thrown) {
                        return new PlainCode(super.visitMethod(access, name, type, signature, thrown));
                    }
                },
                ClassReader.SKIP_FRAMES);
        return writer.toByteArray();
    }

    private static final class PlainCode extends MethodVisitor {
        PlainCode(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitLocalVariable(String name, String type, String signature, Label start, Label end, int index) {}

        @Override
        public void visitLdcInsn(Object constant) {
            super.visitLdcInsn(plain(constant));
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            Object[] plain = Arrays.stream(arguments).map(PlainCode::plain).toArray();
            super.visitInvokeDynamicInsn(name, descriptor, bootstrap, plain);
        }

        /** The result is only analysed, so any constant of the same size will do. */
        private static Object plain(Object constant) {
            if (constant instanceof ConstantDynamic dynamic) {
                return dynamic.getSize() == 2 ? (Object) 0L : dynamic.getName();
            }
            return constant;
        }
    }
}
