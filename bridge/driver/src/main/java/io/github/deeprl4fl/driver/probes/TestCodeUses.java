package io.github.deeprl4fl.driver.probes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The classes that the code of a test class would initialize, method by method. Test code has no probes to tell. */
final class TestCodeUses {
    private static final class Uses {
        final Set<String> classes = new HashSet<>();
        final Set<String> ownMethods = new HashSet<>();
        boolean isTest;
    }

    private final String self;
    private final String parent;
    private final Map<String, Uses> methods = new HashMap<>();

    /** What a framework calls for every test: all that is neither a test nor called from within the class. */
    private final Set<String> setUp = new HashSet<>();

    TestCodeUses(byte[] classFile) {
        ClassReader reader = new ClassReader(classFile);
        self = reader.getClassName();
        parent = reader.getSuperName();
        reader.accept(new Reading(), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        setUp.addAll(methods.keySet());
        methods.forEach((name, uses) -> {
            uses.ownMethods.stream().filter(called -> !called.equals("<init>")).forEach(setUp::remove);
            if (uses.isTest) {
                setUp.remove(name);
            }
        });
    }

    /** The classes that a test of this name uses, or its set-up. It may be declared in another class. */
    Set<String> of(String test) {
        Set<String> classes = new HashSet<>(Set.of(parent.replace('/', '.')));
        Set<String> seen = new HashSet<>(setUp);
        seen.add(test);
        Deque<String> due = new ArrayDeque<>(seen);
        while (!due.isEmpty()) {
            Uses uses = methods.get(due.pop());
            if (uses != null) {
                classes.addAll(uses.classes);
                uses.ownMethods.stream().filter(seen::add).forEach(due::add);
            }
        }
        return classes;
    }

    private final class Reading extends ClassVisitor {
        Reading() {
            super(Opcodes.ASM9);
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            Uses uses = methods.computeIfAbsent(name, any -> new Uses());
            uses.isTest |= name.startsWith("test") && type.equals("()V");
            return new Code(uses);
        }
    }

    private final class Code extends MethodVisitor {
        private final Uses uses;

        Code(Uses uses) {
            super(Opcodes.ASM9);
            this.uses = uses;
        }

        @Override
        public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
            uses.isTest |= annotation.matches(".*/(Parameterized|Repeated)?Test(Factory|Template)?;");
            return null;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String type) {
            if (opcode <= Opcodes.PUTSTATIC) {
                uses.classes.add(owner.replace('/', '.').intern());
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
            called(owner, name, opcode == Opcodes.INVOKESTATIC || name.equals("<init>"));
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle target) {
                    called(target.getOwner(), target.getName(), target.getTag() != Opcodes.H_INVOKEVIRTUAL);
                }
            }
        }

        private void called(String owner, String name, boolean initializes) {
            if (owner.equals(self)) {
                uses.ownMethods.add(name);
            } else if (initializes) {
                uses.classes.add(owner.replace('/', '.').intern());
            }
        }
    }
}
