package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.fence.FileGuard;
import io.github.deeprl4fl.agent.fence.PathGuard;
import io.github.deeprl4fl.agent.fence.ProcessGuard;
import io.github.deeprl4fl.agent.fence.SecurityGuard;
import io.github.deeprl4fl.agent.fence.SocketGuard;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Where the JDK's classes get the fence's guards: in the last Java method that all ways to a file or socket pass. */
final class GuardCalls {
    private static final String PATH = "\\(Ljava/nio/file/Path;";
    private static final String ADDRESS = "\\(Ljava/net/SocketAddress;";

    private static final List<GuardCall> CALLS = Stream.of(javaIo(), nioChanges(), nioReads(), sockets(), processes())
            .flatMap(List::stream)
            .toList();

    static final Set<String> CLASSES = Stream.concat(
                    CALLS.stream().flatMap(call -> call.classes().stream()), SecurityChecks.MORE_CLASSES.stream())
            .collect(Collectors.toCollection(TreeSet::new));

    private GuardCalls() {}

    private static List<GuardCall> javaIo() {
        String reads = "(exists|isDirectory|isFile|can\\w+|lastModified|length|get\\w+Space|list|normalizedList)\\(\\)";
        String temporary = "createTempFile\\(Ljava/lang/String;Ljava/lang/String;Ljava/io/File;";
        return List.of(
                file("java.io.FileInputStream", "open\\(", "readName", 1),
                file("java.io.FileOutputStream", "open\\(", "writeName", 1),
                file("java.io.RandomAccessFile", "open\\(", "openName", 1, 2),
                file("java.util.zip.ZipFile", "<init>\\(Ljava/io/File;ILjava/nio/charset/Charset;", "openZip", 1, 2),
                file("java.io.File", "(list|normalizedList)\\(\\)", "list", 0).answering(),
                file("java.io.File", reads, "read", 0),
                file("java.io.File", "(createNewFile|mkdir)\\(", "create", 0),
                file("java.io.File", temporary, "createTemporary", 1, 2, 3).answering(),
                file("java.io.File", "delete\\(", "delete", 0),
                file("java.io.File", "renameTo\\(", "move", 0),
                file("java.io.File", "renameTo\\(", "overwrite", 1),
                file("java.io.File", "set[A-Z]", "alter", 0));
    }

    private static List<GuardCall> nioChanges() {
        List<String> providers = nio("FileSystemProvider", "Unix", "Windows");
        List<String> common = nio("FileSystemProvider", "Abstract");
        String view = "getFileAttributeView" + PATH + "Ljava/lang/Class;";
        return List.of(
                path(providers, "newByteChannel\\(", "open", 1, 2),
                path(providers, "newFileChannel\\(", "open", 1, 2),
                path(providers, "newAsynchronousFileChannel\\(", "open", 1, 2),
                path(providers, "newDirectoryStream\\(", "list", 1, 2).answering(),
                path(providers, "createDirectory\\(", "create", 1),
                path(providers, "create(Symbolic)?Link\\(", "create", 1),
                path(providers, "createLink\\(", "alter", 2),
                path(providers, "implDelete\\(", "delete", 1),
                path(providers, "move\\(", "move", 1),
                path(providers, "(copy|move)\\(", "overwrite", 2),
                // After the target, which may be the same file.
                path(providers, "copy\\(", "readWith", 1, 3),
                path(common, "setAttribute\\(", "alter", 1),
                path(providers, view, "view", 1, 2, 3).answering(),
                path(nio("FileSystemProvider", "Linux", "Bsd", "MacOSX", "Aix"), view, "view", 1, 2, 3)
                        .answering()
                        .ifPresent());
    }

    /** Each release has added shortcuts of its own. */
    private static List<GuardCall> nioReads() {
        List<String> providers = nio("FileSystemProvider", "Abstract", "Unix", "Windows");
        List<String> paths = nio("Path", "Unix", "Windows");
        String plain = "(checkAccess|getFileStore|isSameFile)" + PATH + "|(exists|is[A-Z]\\w+)" + PATH + "\\)";
        return Stream.of(
                        path(providers, plain, "read", 1),
                        path(providers, "isSameFile\\(", "read", 2),
                        path(providers, "exists" + PATH + "\\[", "readWith", 1, 2),
                        path(providers, "readAttributes(IfExists)?\\(", "readWith", 1, 3),
                        path(providers, "readSymbolicLink\\(", "readLink", 1),
                        path(paths, "register\\(", "watch", 0),
                        path(paths, "toRealPath\\(", "readWith", 0, 1),
                        path(paths, "toRealPath\\(", "shown"),
                        path(paths, "toUri\\(", "readLink", 0),
                        path(paths, "toUri\\(", "shownUri"))
                .map(GuardCall::ifPresent)
                .toList();
    }

    private static List<GuardCall> sockets() {
        List<String> datagrams =
                List.of("java.net.DatagramSocket", "java.net.MulticastSocket", "sun.nio.ch.DatagramSocketAdaptor");
        String send = "send\\(Ljava/nio/ByteBuffer;Ljava/net/SocketAddress;";
        String bind = "bind" + ADDRESS;
        return List.of(
                socket("java.net.ServerSocket", bind + "I", "bind", 1, 0),
                socket("sun.nio.ch.ServerSocketChannelImpl", bind, "bind", 1, 0),
                socket("sun.nio.ch.AsynchronousServerSocketChannelImpl", bind, "bind", 1, 0),
                socket("java.net.DatagramSocket", bind, "bind", 1, 0),
                socket("sun.nio.ch.DatagramChannelImpl", bind, "bind", 1, 0),
                socket("java.net.ServerSocket", "getLocalPort\\(", "shownPort"),
                socket("sun.nio.ch.ServerSocketAdaptor", "getLocalPort\\(", "shownPort"),
                socket("sun.nio.ch.ServerSocketChannelImpl", "getLocalAddress\\(", "shown"),
                socket("sun.nio.ch.AsynchronousServerSocketChannelImpl", "getLocalAddress\\(", "shown"),
                socket("java.net.DatagramSocket", "getLocalPort\\(", "shownPort"),
                socket("sun.nio.ch.DatagramChannelImpl", "getLocalAddress\\(", "shown"),
                socket("java.net.Socket", "connect" + ADDRESS + "I", "connect", 1),
                socket("sun.nio.ch.SocketChannelImpl", "(connect|blockingConnect)" + ADDRESS, "connect", 1),
                socket("sun.nio.ch.AsynchronousSocketChannelImpl", "connect" + ADDRESS, "connectLater", 1),
                socket("java.net.SocksSocketImpl", "(privileged|do)Connect\\(", "useProxy", 1),
                socket("java.net.InetAddress", "isReachable\\(L", "ping", 0),
                socket("sun.nio.ch.DatagramChannelImpl", "connect" + ADDRESS, "connect", 1),
                socket("sun.nio.ch.DatagramChannelImpl", send, "connect", 2),
                socket("sun.nio.ch.DatagramChannelImpl", "connect" + ADDRESS + "|" + send, "bindBeforeSending", 0),
                socket("java.net.DatagramSocket", "connectInternal\\(", "connectPort", 2, 1)
                        .ifPresent(),
                GuardCall.of(datagrams, "send\\(Ljava/net/DatagramPacket;", SocketGuard.class, "send", 1));
    }

    private static List<GuardCall> processes() {
        String start = "start\\(\\[Ljava/lang/String;";
        String changes = "(put|remove|removeNode)Spi\\(";
        return List.of(
                GuardCall.of(List.of("java.lang.System"), "getSecurityManager\\(", SecurityGuard.class, "manager")
                        .ifPresent(),
                process("java.lang.ProcessImpl", start, "start", 1, 3),
                file("java.lang.ProcessImpl", start, "readName", 3),
                process("java.lang.ProcessHandleImpl", "destroyProcess\\(", "end", 0),
                process("java.lang.Runtime", "load0\\(", "load", 2, 1),
                process("java.lang.Runtime", "loadLibrary0\\(", "loadLibrary", 2, 1),
                process("jdk.internal.foreign.abi.AbstractLinker", "downcallHandle\\(", "callNativeFunction"),
                process("java.util.prefs.WindowsPreferences", changes, "changePreferences"),
                process("java.util.prefs.MacOSXPreferences", changes, "changePreferences"));
    }

    private static List<String> nio(String kind, String... systems) {
        return Stream.of(systems).map(system -> "sun.nio.fs." + system + kind).toList();
    }

    private static GuardCall file(String className, String methods, String guard, int... arguments) {
        return GuardCall.of(List.of(className), methods, FileGuard.class, guard, arguments);
    }

    private static GuardCall path(List<String> classes, String methods, String guard, int... arguments) {
        return GuardCall.of(classes, methods, PathGuard.class, guard, arguments);
    }

    private static GuardCall socket(String className, String methods, String guard, int... arguments) {
        return GuardCall.of(List.of(className), methods, SocketGuard.class, guard, arguments);
    }

    private static GuardCall process(String className, String methods, String guard, int... arguments) {
        return GuardCall.of(List.of(className), methods, ProcessGuard.class, guard, arguments);
    }

    /** Null for a JDK that is too new to read, or lacks one of the methods: its JVM then does not start. */
    static byte[] insert(String className, byte[] original) {
        ClassNode type = new ClassNode();
        try {
            new ClassReader(original).accept(type, 0);
        } catch (IllegalArgumentException tooNew) {
            return null;
        }
        for (int last = CALLS.size() - 1; last >= 0; last--) {
            GuardCall call = CALLS.get(last);
            if (call.classes().contains(className)) {
                List<MethodNode> methods =
                        type.methods.stream().filter(call::fits).toList();
                if (methods.isEmpty() && call.required()) {
                    return null;
                }
                methods.forEach(method -> call.insertInto(method, type.name));
            }
        }
        type.methods.forEach(SecurityChecks::redirectIn);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }
}
