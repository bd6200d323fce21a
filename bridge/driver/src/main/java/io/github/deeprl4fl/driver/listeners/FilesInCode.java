package io.github.deeprl4fl.driver.listeners;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The files that some methods use, as far as their constants and fields show. */
final class FilesInCode {
    private static final Pattern WRITER =
            Pattern.compile(".*(Writer|OutputStream|PrintStream|Channel|RandomAccessFile|Generator|Printer);");
    private static final Pattern LOCATION = Pattern.compile("Ljava/(io/File|nio/file/Path|lang/String);");
    private static final Pattern PATH = Pattern.compile("\\S*\\w\\S*/\\S*|\\S+\\.\\w+");

    /** Folders that hold all kinds of files, and the JDK's properties. */
    private static final Pattern SAYS_NOTHING = Pattern.compile(
            "[./\\x01]*(target|build|out|te?mp)?|(user|java|file|line|os)\\.(dir|home|name|io.tmpdir|separator)");

    private final Set<String> paths = new HashSet<>();
    private final Set<String> folders = new HashSet<>();
    private final Set<String> writerFields = new HashSet<>();
    private final Set<String> locationFields = new HashSet<>();

    FilesInCode(Collection<MethodNode> methods) {
        methods.forEach(method -> method.instructions.forEach(this::add));
    }

    private void add(AbstractInsnNode instruction) {
        if (instruction instanceof FieldInsnNode field && !field.owner.startsWith("java/")) {
            if (isWriter(field)) {
                writerFields.add(field.owner + "." + field.name);
            } else if (LOCATION.matcher(field.desc).matches()) {
                locationFields.add(field.owner + "." + field.name);
            }
        }
        constantsOf(instruction)
                .filter(String.class::isInstance)
                .map(text -> text.toString().replace('\\', '/'))
                .filter(text -> PATH.matcher(text).matches() || startsAPath(instruction))
                .forEach(this::addPath);
    }

    private void addPath(String path) {
        String folder = path.substring(0, Math.max(0, path.lastIndexOf('/')));
        if (!SAYS_NOTHING.matcher(folder).matches()) {
            folders.add(folder);
        }
        if (!path.endsWith("/") && !SAYS_NOTHING.matcher(path).matches()) {
            paths.add(path);
        }
    }

    private static Stream<Object> constantsOf(AbstractInsnNode instruction) {
        return instruction instanceof LdcInsnNode constant
                ? Stream.of(constant.cst)
                : instruction instanceof InvokeDynamicInsnNode joined ? Stream.of(joined.bsmArgs) : Stream.empty();
    }

    /** A plain word is a path if the next call makes one of it. */
    private static boolean startsAPath(AbstractInsnNode constant) {
        AbstractInsnNode next = constant;
        while (next != null && !(next instanceof MethodInsnNode)) {
            next = next.getNext();
        }
        return next instanceof MethodInsnNode call && call.owner.matches("java/(io/File|nio/file/Paths?)");
    }

    static boolean isWriter(FieldInsnNode field) {
        return WRITER.matcher(field.desc).matches();
    }

    /** One of those files, or a folder of them as a whole. A field may hold only the folder of a file that is named. */
    boolean includesOneOf(FilesInCode results) {
        return paths.stream().anyMatch(results::has)
                || !Collections.disjoint(writerFields, results.writerFields)
                || paths.isEmpty() && !Collections.disjoint(locationFields, results.locationFields);
    }

    boolean namesOthersThan(FilesInCode results) {
        return !paths.stream().allMatch(results::has);
    }

    boolean sharesFolderWith(FilesInCode results) {
        return folders.stream().anyMatch(results::has);
    }

    private boolean has(String path) {
        return paths.contains(path) || folders.contains(path);
    }
}
