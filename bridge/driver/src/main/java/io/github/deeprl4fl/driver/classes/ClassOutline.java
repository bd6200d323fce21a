package io.github.deeprl4fl.driver.classes;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What a test's class file tells without being loaded. */
public final class ClassOutline {
    private static final int CONSTANT_CLASS = 7;
    private static final int VERSION_OFFSET = 6;
    private static final int VERSION_OF_JAVA_0 = 44;

    private final Set<String> references = new HashSet<>();
    private final Set<String> methods = new HashSet<>();
    private final Set<String> testMethods = new HashSet<>();
    private String superName;
    private String sourceFile;
    private boolean launchable;
    private boolean usesJUnit4;

    public ClassOutline(byte[] classFile) {
        ClassReader reader = new ClassReader(classFile);
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int item = 1; item < reader.getItemCount(); item++) {
            int offset = reader.getItem(item);
            if (offset > 0 && reader.readByte(offset - 1) == CONSTANT_CLASS) {
                references.add(reader.readUTF8(offset, buffer).replace('/', '.'));
            }
        }
        reader.accept(new Reading(reader.getClassName()), ClassReader.SKIP_CODE);
    }

    /** Empty if ASM reads a class file of this version. */
    public static Optional<String> whyTooNew(byte[] classFile) {
        try {
            new ClassReader(classFile);
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            int release = ByteBuffer.wrap(classFile).getShort(VERSION_OFFSET) - VERSION_OF_JAVA_0;
            return Optional.ofNullable(e.getMessage())
                    .filter(message -> message.contains("version"))
                    .map(message -> "it was compiled for Java " + release + ", which this release cannot read;"
                            + " compile for an older one, or use a newer DeepRL4FL");
        }
    }

    /** Null if the class does not say, or cannot be read. */
    static String sourceFileOf(byte[] classFile) {
        return whyTooNew(classFile).isPresent() ? null : new ClassOutline(classFile).sourceFile();
    }

    public Set<String> references() {
        return references;
    }

    public boolean declares(String method) {
        return methods.contains(method);
    }

    /** Null for {@code Object}. */
    public String superName() {
        return superName;
    }

    /** The bare name, or null. */
    public String sourceFile() {
        return sourceFile;
    }

    /** Abstract classes run through their subclasses, and inner ones through the class around them. */
    public boolean isLaunchable() {
        return launchable;
    }

    /** The names of its own methods that look like tests. */
    public Set<String> testMethods() {
        return testMethods;
    }

    public boolean usesJUnit4() {
        return usesJUnit4;
    }

    private final class Reading extends ClassVisitor {
        private final String self;

        Reading(String self) {
            super(Opcodes.ASM9);
            this.self = self;
        }

        @Override
        public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
            superName = parent == null ? null : parent.replace('/', '.');
            launchable = (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_SYNTHETIC)) == 0;
        }

        @Override
        public void visitSource(String source, String debug) {
            sourceFile = source;
        }

        @Override
        public void visitInnerClass(String name, String outer, String simpleName, int access) {
            if (name.equals(self) && (outer == null || simpleName == null || (access & Opcodes.ACC_STATIC) == 0)) {
                launchable = false;
            }
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] thrown) {
            methods.add(name);
            if (name.startsWith("test") && descriptor.equals("()V") && access == Opcodes.ACC_PUBLIC) {
                testMethods.add(name);
            }
            return new MethodVisitor(Opcodes.ASM9) {
                @Override
                public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                    usesJUnit4 |= annotation.equals("Lorg/junit/Test;");
                    if (annotation.matches(".*(Test|TestFactory|TestTemplate);")) {
                        testMethods.add(name);
                    }
                    return null;
                }
            };
        }
    }
}
