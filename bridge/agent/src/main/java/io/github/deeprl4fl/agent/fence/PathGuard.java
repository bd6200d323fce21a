package io.github.deeprl4fl.agent.fence;

import io.github.deeprl4fl.agent.fence.PrivateFiles.Change;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttributeView;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Guards {@code java.nio.file} at the file system's provider. Most methods give the path to use in place of theirs. */
public final class PathGuard {
    private static final Pattern HARMLESS_DEVICE =
            Pattern.compile("/dev/(null|zero|full|u?random|std(out|err)|fd/[12])|NUL");
    private static final Pattern CHANGING_METHOD = Pattern.compile("set.*|write|delete");

    private PathGuard() {}

    public static Path read(Path path) {
        return toRead(path, true);
    }

    public static Path readLink(Path path) {
        return toRead(path, false);
    }

    public static Path readWith(Path path, Object[] options) {
        return toRead(path, followsLinks(options));
    }

    public static Path open(Path path, Set<?> options) {
        boolean follows = !options.contains(LinkOption.NOFOLLOW_LINKS);
        boolean writes = options.contains(StandardOpenOption.WRITE) || options.contains(StandardOpenOption.APPEND);
        if (writes && options.contains(StandardOpenOption.CREATE_NEW)) {
            return create(path);
        }
        if (options.contains(StandardOpenOption.DELETE_ON_CLOSE)) {
            return toChange(path, writes ? Change.WRITE : Change.ALTER, follows);
        }
        return writes ? toChange(path, Change.WRITE, follows) : toRead(path, follows);
    }

    public static Path create(Path path) {
        return toChange(path, Change.CREATE, false);
    }

    public static Path delete(Path path) {
        return toChange(path, Change.DELETE, false);
    }

    /** The target of a copy or a move, which may exist. */
    public static Path overwrite(Path path) {
        return toChange(path, isFolder(path) ? Change.ALTER : Change.WRITE, false);
    }

    public static Path move(Path path) {
        return toChange(path, Change.ALTER, false);
    }

    /**
     * For attributes, and for the file behind a new hard link. Some JDKs and systems follow a link there even when told
     * not to.
     */
    public static Path alter(Path path) {
        return toChange(path, Change.ALTER, true);
    }

    /** Changes happen in the copy of a folder, so that is the one to watch. */
    public static Path watch(Path folder) {
        try {
            return isFolder(folder) && !Fence.isMutantOn() ? alter(folder) : read(folder);
        } catch (SecurityException tooLargeToCopy) {
            return read(folder);
        }
    }

    /** For the result of {@code toRealPath}. */
    public static Path shown(Path path) {
        return Fence.files.hasCopies() ? orItself(path, () -> Fence.files.originalOf(path)) : path;
    }

    /** For the result of {@code toUri}, which ends with a slash for a folder. */
    public static URI shownUri(URI uri) {
        if (!Fence.files.hasCopies()) {
            return uri;
        }
        return orItself(uri, () -> {
            Path path = Disk.PROVIDER.getPath(uri);
            Path original = Fence.files.originalOf(path);
            String slash = uri.toString().endsWith("/") ? "/" : "";
            return original == path
                    ? uri
                    : URI.create(original.toUri().toString().replaceFirst("/?$", slash));
        });
    }

    /** Null leaves the work to the JDK. */
    public static DirectoryStream<Path> list(Path folder, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        List<Path> names = namesIn(folder);
        return names == null ? null : new Listing(folder, names, filter);
    }

    /** Null leaves the work to the JDK. */
    static List<Path> namesIn(Path folder) throws IOException {
        if (isForeign(folder)) {
            return null;
        }
        SecurityGuard.checkRead(folder);
        return Fence.guard(null, () -> Fence.files.namesIn(folder));
    }

    static boolean isFolder(Path path) {
        try {
            return !isForeign(path) && Fence.look(() -> Disk.isFolder(path));
        } catch (IOException missing) {
            return false;
        }
    }

    /** Only each call to a view tells whether it reads or changes the file. Null leaves the work to the JDK. */
    public static FileAttributeView view(Path path, Class<? extends FileAttributeView> type, LinkOption[] options)
            throws IOException {
        if (isForeign(path) || jdksView(path, type, options) == null) {
            return null;
        }
        Object view =
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    Path stored =
                            CHANGING_METHOD.matcher(method.getName()).matches() ? alter(path) : readWith(path, options);
                    return call(jdksView(stored, type, options), method, arguments);
                });
        return type.cast(view);
    }

    private static Object jdksView(Path path, Class<? extends FileAttributeView> type, LinkOption[] options)
            throws IOException {
        return Fence.guard(null, () -> Disk.PROVIDER.getFileAttributeView(path, type, options));
    }

    private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private static boolean followsLinks(Object[] options) {
        return !Arrays.asList(options).contains(LinkOption.NOFOLLOW_LINKS);
    }

    /** The provider will refuse it. */
    private static boolean isForeign(Path path) {
        return path == null || !path.getClass().getName().startsWith("sun.nio.fs.");
    }

    static Path toRead(Path path, boolean followsLastLink) {
        return !Fence.files.hasCopies() || isForeign(path)
                ? path
                : orItself(path, () -> Fence.files.toRead(path, followsLastLink));
    }

    private static <T> T orItself(T unchanged, Fence.Work<T> work) {
        try {
            return Fence.guard(unchanged, work);
        } catch (IOException theJdkFindsOutToo) {
            return unchanged;
        }
    }

    static Path toChange(Path path, Change change, boolean followsLastLink) {
        if (isForeign(path)) {
            return path;
        }
        if (change == Change.WRITE
                && followsLastLink
                && HARMLESS_DEVICE.matcher(path.toString()).matches()) {
            return path;
        }
        if (change == Change.DELETE) {
            SecurityGuard.checkDelete(path);
        }
        try {
            return Fence.guard(path, () -> Fence.files.toChange(path, change, followsLastLink));
        } catch (FileSystemLoopException e) {
            return Fence.files.failingPath(orItself(path, path::toAbsolutePath).normalize());
        } catch (IOException e) {
            throw Fence.stop("change " + path + " (" + e.getMessage() + ")", SecurityException::new);
        }
    }

    /** A provider of the user's own would wrap paths in ways that the guards cannot follow. */
    static boolean isTheJdksFileSystem() {
        return !isForeign(Disk.path(""));
    }
}
