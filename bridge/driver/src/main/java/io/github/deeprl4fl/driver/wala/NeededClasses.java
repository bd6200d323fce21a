package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.classLoader.Module;
import com.ibm.wala.classLoader.ModuleEntry;
import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.MethodId;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The covered classes, the classes whose members they use, and the supertypes of both. Loading all of java.base would
 * take seconds, and a class of the JDK matters only as a supertype, since it cannot inherit the project's code.
 */
final class NeededClasses implements Module {
    private static final List<String> ALWAYS =
            List.of("java/lang/Error", "java/lang/RuntimeException", "java/lang/String", "java/lang/Class");

    private final ClassBytes source;
    private final Set<String> sought = new HashSet<>();
    private final Map<String, Entry> entries = new TreeMap<>();
    private final Set<String> withoutRoom = new HashSet<>();
    private long heapBytes;

    /** Takes the covered classes in order, and no more of them once they fill that much of the heap. */
    NeededClasses(ClassBytes source, Set<MethodId> covered, long mostHeapBytes) {
        this.source = source;
        ALWAYS.forEach(this::add);
        for (String name : covered.stream().map(MethodId::className).distinct().toList()) {
            if (heapBytes > mostHeapBytes) {
                withoutRoom.add(name);
            } else {
                add(name.replace('.', '/'));
                addUsedBy(name, covered);
            }
        }
    }

    long heapBytes() {
        return heapBytes;
    }

    boolean hadNoRoomFor(String className) {
        return withoutRoom.contains(className);
    }

    @Override
    public Iterator<? extends ModuleEntry> getEntries() {
        return entries.values().iterator();
    }

    private void add(String name) {
        if (name == null || !sought.add(name)) {
            return;
        }
        List<String> supertypes = new ArrayList<>();
        try {
            source.find(name.replace('/', '.')).map(PlainClassFiles::of).ifPresent(bytes -> {
                ClassReader reader = new ClassReader(bytes);
                supertypes.add(reader.getSuperName());
                supertypes.addAll(List.of(reader.getInterfaces()));
                entries.put(name, new Entry(name, bytes, this));
                heapBytes += MemoryNeeds.ofClass(bytes);
            });
        } catch (RuntimeException damaged) {
            // The class stays out, and its own methods are then reported as failed.
            return;
        }
        supertypes.forEach(this::add);
    }

    private void addUsedBy(String className, Set<MethodId> covered) {
        Entry entry = entries.get(className.replace('.', '/'));
        if (entry == null) {
            return;
        }
        ClassVisitor visitor = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                boolean synthetic = (access & Opcodes.ACC_SYNTHETIC) != 0;
                return synthetic || covered.contains(new MethodId(className, name, type)) ? new Uses() : null;
            }
        };
        try {
            new ClassReader(entry.bytes).accept(visitor, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        } catch (RuntimeException damaged) {
            // WALA meets the same damage, and reports it for the method that has it.
        }
    }

    private final class Uses extends MethodVisitor {
        Uses() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            use(owner);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            use(owner);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle handle) {
                    use(handle.getOwner());
                }
            }
        }

        private void use(String owner) {
            if (!owner.startsWith("java/") && !owner.startsWith("[")) {
                add(owner);
            }
        }
    }

    private record Entry(String name, byte[] bytes, Module container) implements ModuleEntry {
        @Override
        public String getName() {
            return name + ".class";
        }

        @Override
        public String getClassName() {
            return name;
        }

        @Override
        public InputStream getInputStream() {
            return new ByteArrayInputStream(bytes);
        }

        @Override
        public Module getContainer() {
            return container;
        }

        @Override
        public boolean isClassFile() {
            return true;
        }

        @Override
        public boolean isSourceFile() {
            return false;
        }

        @Override
        public boolean isModuleFile() {
            return false;
        }

        @Override
        public Module asModule() {
            throw new UnsupportedOperationException();
        }
    }
}
