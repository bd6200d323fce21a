package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.probe.Fence;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts calls to the {@link Fence} at the start of the JDK's methods that change files or reach out of the JVM. */
final class FencePosts {
    private static final String PATH = "Ljava/nio/file/Path;";
    private static final String OPEN = "(" + PATH + "Ljava/util/Set;";
    private static final String FILE = "java.io.File";
    private static final String FILES = "java.nio.file.Files";

    /** The method is the start of a name with its descriptor, and the arguments are its local variables. */
    private record Post(String className, String method, String call, int... arguments) {}

    private static final List<Post> POSTS = List.of(
            new Post("java.io.FileOutputStream", "<init>(Ljava/io/File;Z)", "change", 1),
            new Post("java.io.RandomAccessFile", "<init>(Ljava/io/File;Ljava/lang/String;", "open", 1, 2),
            new Post(FILE, "createNewFile(", "change", 0),
            new Post(FILE, "createTempFile(Ljava/lang/String;Ljava/lang/String;Ljava/io/File;", "change", 2),
            new Post(FILE, "delete", "change", 0),
            new Post(FILE, "mkdir(", "change", 0),
            new Post(FILE, "renameTo(", "change", 0),
            new Post(FILE, "renameTo(", "change", 1),
            new Post(FILE, "set", "change", 0),
            new Post(FILES, "newOutputStream(", "change", 0),
            new Post(FILES, "newByteChannel" + OPEN, "open", 0, 1),
            new Post(FILES, "createDirectory(", "change", 0),
            new Post(FILES, "createLink(", "change", 0),
            new Post(FILES, "createSymbolicLink(", "change", 0),
            new Post(FILES, "createLink(", "change", 1),
            new Post(FILES, "createSymbolicLink(", "change", 1),
            new Post(FILES, "delete", "change", 0),
            new Post(FILES, "set", "change", 0),
            new Post(FILES, "copy(" + PATH + PATH, "change", 1),
            new Post(FILES, "move(", "change", 0),
            new Post(FILES, "move(", "change", 1),
            new Post("java.nio.channels.FileChannel", "open" + OPEN, "open", 0, 1),
            new Post("java.nio.channels.AsynchronousFileChannel", "open" + OPEN, "open", 0, 1),
            new Post("java.net.Socket", "connect(", "reachOut"),
            new Post("java.net.ServerSocket", "bind(", "reachOut"),
            new Post("java.net.DatagramSocket", "bind(", "reachOut"),
            new Post("sun.nio.ch.SocketChannelImpl", "connect(", "reachOut"),
            new Post("sun.nio.ch.ServerSocketChannelImpl", "bind(", "reachOut"),
            new Post("sun.nio.ch.Net", "bind(", "reachOut"),
            new Post("sun.nio.ch.Net", "connect(", "reachOut"),
            new Post("java.lang.ProcessBuilder", "start", "reachOut"),
            new Post("java.lang.Runtime", "load0(", "reachOut"));

    static final Set<String> CLASSES =
            POSTS.stream().map(Post::className).collect(Collectors.toCollection(TreeSet::new));

    private FencePosts() {}

    /** Null for a JDK that is too new to read, or lacks one of the methods: its JVM then does not start. */
    static byte[] insert(String className, byte[] original) {
        List<Post> own =
                POSTS.stream().filter(post -> post.className.equals(className)).toList();
        List<Post> placed = new ArrayList<>();
        try {
            ClassReader reader = new ClassReader(original);
            ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
            ClassVisitor posting = new ClassVisitor(Opcodes.ASM9, writer) {
                @Override
                public MethodVisitor visitMethod(
                        int access, String name, String type, String generic, String[] thrown) {
                    MethodVisitor method = super.visitMethod(access, name, type, generic, thrown);
                    List<Post> posts = own.stream()
                            .filter(post -> (name + type).startsWith(post.method))
                            .toList();
                    placed.addAll(posts);
                    return posts.isEmpty() ? method : startingWith(posts, method);
                }
            };
            reader.accept(posting, 0);
            return placed.containsAll(own) ? writer.toByteArray() : null;
        } catch (IllegalArgumentException tooNew) {
            return null;
        }
    }

    private static MethodVisitor startingWith(List<Post> posts, MethodVisitor method) {
        return new MethodVisitor(Opcodes.ASM9, method) {
            @Override
            public void visitCode() {
                super.visitCode();
                for (Post post : posts) {
                    for (int argument : post.arguments) {
                        super.visitVarInsn(Opcodes.ALOAD, argument);
                    }
                    String type = "(" + "Ljava/lang/Object;".repeat(post.arguments.length) + ")V";
                    super.visitMethodInsn(
                            Opcodes.INVOKESTATIC, Type.getInternalName(Fence.class), post.call, type, false);
                }
            }
        };
    }
}
