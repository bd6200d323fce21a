package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.fence.SecurityGuard;
import io.github.deeprl4fl.agent.fence.SocketGuard;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Has the JDK ask a security manager about the file or port that the code named, where a guard has put in another. */
final class SecurityChecks {
    /** They have no guard of their own, but ask about what one has replaced. */
    static final List<String> MORE_CLASSES =
            List.of("sun.nio.fs.UnixChannelFactory", "sun.nio.fs.WindowsChannelFactory");

    private static final String OF_A_FILE = "(Ljava/lang/String;)Ljava/lang/String;";

    private SecurityChecks() {}

    static void redirectIn(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof MethodInsnNode check && check.owner.equals("java/lang/SecurityManager")) {
                MethodInsnNode guard = forLastArgumentOf(check.name + check.desc);
                if (guard != null) {
                    method.instructions.insertBefore(check, guard);
                }
            }
        }
    }

    private static MethodInsnNode forLastArgumentOf(String check) {
        return switch (check) {
            case "checkRead(Ljava/lang/String;)V",
                    "checkWrite(Ljava/lang/String;)V",
                    "checkDelete(Ljava/lang/String;)V" -> call(SecurityGuard.class, "checkedFile", OF_A_FILE);
            case "checkListen(I)V" -> call(SecurityGuard.class, "checkedServerPort", "(I)I");
            case "checkConnect(Ljava/lang/String;I)V" -> call(SocketGuard.class, "shownPort", "(I)I");
            default -> null;
        };
    }

    private static MethodInsnNode call(Class<?> guards, String name, String descriptor) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, Type.getInternalName(guards), name, descriptor);
    }
}
