package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.probe.QuarkusState;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Has Quarkus's test extension keep its application in {@link QuarkusState}. */
final class QuarkusCalls {
    /** The agent asks about it, as about any extension of JUnit. */
    static final String CLASS = "io.quarkus.test.junit.AbstractQuarkusTestWithContextExtension";

    private static final String STORE = "org/junit/jupiter/api/extension/ExtensionContext$Store";

    private QuarkusCalls() {}

    static byte[] insert(byte[] original) {
        ClassNode type = new ClassNode();
        new ClassReader(original).accept(type, 0);
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof MethodInsnNode call
                        && call.name.equals("getStore")
                        && call.desc.endsWith(STORE + ";")) {
                    MethodInsnNode around = new MethodInsnNode(
                            Opcodes.INVOKESTATIC,
                            QuarkusState.ALIAS,
                            "around",
                            "(Ljava/lang/Object;)Ljava/lang/Object;");
                    method.instructions.insert(call, around);
                    method.instructions.insert(around, new TypeInsnNode(Opcodes.CHECKCAST, STORE));
                }
            }
        }
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }
}
