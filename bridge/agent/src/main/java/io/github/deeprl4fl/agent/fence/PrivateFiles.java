package io.github.deeprl4fl.agent.fence;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * This JVM's view of the file system. Whatever it changes outside its own folder is first copied there, and from then on
 * the copy stands for the original. An original whose copy is gone counts as deleted.
 */
final class PrivateFiles {
    private static final int MOST_LINKS = 40;
    private static final int MOST_MUTANT_CHANGES = 100;
    private static final int MOST_FILES_A_COPY = 10_000;
    private static final long MOST_BYTES_A_COPY = 512L << 20;

    enum Change {
        /** Writes to a file, or creates it. */
        WRITE,
        /** Creates something, and fails if it exists. */
        CREATE,
        DELETE,
        /** Renames something, or sets its permissions or times. */
        ALTER
    }

    private final Path ownFolder;
    private final Path copies;
    private final Path missing;

    /** The originals that have a copy in their place, with all that is below them. No link is in these paths. */
    private final Set<Path> replaced = ConcurrentHashMap.newKeySet();

    private final List<Path> changedByMutant = new ArrayList<>();

    PrivateFiles(Path ownFolder) {
        this.ownFolder = ownFolder;
        copies = ownFolder.resolve("copies");
        missing = ownFolder.resolve("missing/folder");
    }

    /** A path with its links resolved, as this JVM sees them. */
    private static final class Resolved {
        Path path;
        boolean passedACopy;
    }

    private Resolved resolve(Path path, boolean followsLastLink) throws IOException {
        Path absolute = path.toAbsolutePath();
        Resolved at = new Resolved();
        at.path = absolute.startsWith(ownFolder) ? ownFolder : absolute.getRoot();
        Deque<Path> names = new ArrayDeque<>();
        for (int index = at.path.getNameCount(); index < absolute.getNameCount(); index++) {
            names.add(absolute.getName(index));
        }
        for (int links = 0; !names.isEmpty(); ) {
            Path next = at.path.resolve(names.pop()).normalize();
            Path stored = stored(next);
            at.passedACopy |= stored != next;
            if ((names.isEmpty() && !followsLastLink) || !Disk.isLink(stored)) {
                at.path = next;
                continue;
            }
            if (++links > MOST_LINKS) {
                throw new FileSystemLoopException(path.toString());
            }
            Path target = Disk.PROVIDER.readSymbolicLink(stored);
            for (int index = target.getNameCount() - 1; index >= 0; index--) {
                names.push(target.getName(index));
            }
            at.path = target.getRoot() == null ? at.path : at.path.resolve(target.getRoot());
        }
        return at;
    }

    private Path stored(Path resolved) {
        if (!resolved.startsWith(ownFolder)) {
            for (Path above = resolved; above != null; above = above.getParent()) {
                if (replaced.contains(above)) {
                    return copyOf(resolved);
                }
            }
        }
        return resolved;
    }

    private Path copyOf(Path original) {
        Path root = original.getRoot();
        return copies.resolve(folderOf(root)).resolve(root.relativize(original));
    }

    /** Empty for "/", and "C" for "C:\". */
    private static String folderOf(Path root) {
        return root.toString().replaceAll("\\W", "");
    }

    /** The name under which the code knows a copy. Any other path comes back as it is. */
    Path originalOf(Path path) {
        if (path.startsWith(copies)) {
            for (Path root : path.getFileSystem().getRootDirectories()) {
                Path top = copies.resolve(folderOf(root));
                if (path.startsWith(top)) {
                    return root.resolve(top.relativize(path));
                }
            }
        }
        return path;
    }

    boolean hasCopies() {
        return !replaced.isEmpty();
    }

    boolean isOwn(Path path) throws IOException {
        return resolve(path, true).path.startsWith(ownFolder);
    }

    /** The very same path if no copy is involved. */
    Path toRead(Path path, boolean followsLastLink) throws IOException {
        Resolved resolved = resolve(path, followsLastLink);
        return resolved.passedACopy ? stored(resolved.path) : path;
    }

    /** Where to make the change instead. Where it would have failed, it fails there too. */
    synchronized Path toChange(Path path, Change change, boolean followsLastLink) throws IOException {
        Path original = resolve(path, followsLastLink).path;
        Path stored = stored(original);
        Fence.testWroteACopy |= change == Change.WRITE && !original.startsWith(ownFolder);
        if (stored.startsWith(ownFolder)) {
            return checked(stored, followsLastLink);
        }
        BasicFileAttributes found = Disk.attributes(original);
        if (found == null) {
            boolean creates = change == Change.WRITE || change == Change.CREATE;
            return creates && isWritableFolder(original.getParent())
                    ? checked(replace(original), followsLastLink)
                    : failingPath(original);
        }
        if (change == Change.CREATE) {
            return original;
        }
        if (change != Change.WRITE && Fence.isMutantOn()) {
            allowMutantForThisTest(original, change);
        }
        if (change == Change.DELETE) {
            return isWritableFolder(original.getParent())
                    ? toDelete(original, found.isDirectory())
                    : failingPath(original);
        }
        if (change == Change.WRITE && (found.isDirectory() || !Disk.allows(original, AccessMode.WRITE))) {
            return failingPath(original);
        }
        Disk.createFolders(copyOf(original).getParent());
        copy(original);
        return checked(replace(original), followsLastLink);
    }

    /** A mutant that fixes a failing test lets it go on to steps, such as a clean-up, that the unchanged code never reaches. */
    private void allowMutantForThisTest(Path original, Change change) {
        // A class that is missed once stays missing for the rest of the JVM.
        if (!Fence.testFailsUnchanged
                || changedByMutant.size() == MOST_MUTANT_CHANGES
                || original.toString().matches(".*\\.(class|jar)")) {
            String verb = change == Change.DELETE ? "delete " : "rename or change ";
            throw Fence.stop(verb + original, SecurityException::new);
        }
        changedByMutant.add(original);
    }

    /** Lets the next test see again what a mutant has deleted, renamed or altered. */
    synchronized void undoMutantChanges() throws IOException {
        for (Path original : changedByMutant) {
            if (replaced.remove(original)) {
                // The earlier copies of a folder's files go with its own, and would otherwise count as deleted.
                replaced.removeIf(path -> path.startsWith(original));
                Disk.deleteTree(copyOf(original));
            }
        }
        changedByMutant.clear();
    }

    /** Where a file system ignores case, two names for one link could otherwise lead out. */
    private Path checked(Path stored, boolean followsLastLink) throws IOException {
        Path reached = followsLastLink ? stored : stored.getParent();
        boolean leadsOut = stored.startsWith(copies)
                && Disk.allows(reached)
                && !reached.toRealPath().startsWith(ownFolder);
        return leadsOut ? failingPath(stored) : stored;
    }

    /** A path on which every change fails, since its folder does not exist. It ends with the original, for the sake of messages. */
    Path failingPath(Path original) {
        return missing.resolve(copies.relativize(copyOf(original)));
    }

    /** For a failing path, where the copy of its original would be. Any other path comes back as it is. */
    Path asIfCopied(Path path) {
        return path.startsWith(missing) ? copies.resolve(missing.relativize(path)) : path;
    }

    private static boolean isWritableFolder(Path folder) {
        return Disk.isFolder(folder) && Disk.allows(folder, AccessMode.WRITE);
    }

    private Path replace(Path original) throws IOException {
        Path copy = copyOf(original);
        Disk.createFolders(copy.getParent());
        replaced.add(original);
        return copy;
    }

    private Path toDelete(Path original, boolean isFolder) throws IOException {
        if (!isFolder) {
            return Disk.createFile(replace(original));
        }
        // The JVM's own folder is never empty, so deleting it fails in the same way.
        return namesIn(original).isEmpty() ? Disk.createFolders(replace(original)) : ownFolder;
    }

    private void copy(Path top) throws IOException {
        List<Path> originals = new ArrayList<>();
        originals.add(top);
        long bytes = 0;
        for (int next = 0; next < originals.size(); next++) {
            Path original = originals.get(next);
            if (Disk.isFolder(original)) {
                Disk.list(original).stream()
                        .filter(inside -> !replaced.contains(inside))
                        .forEach(originals::add);
            } else {
                BasicFileAttributes file = Disk.attributes(original);
                if (file == null || file.isOther()) {
                    throw new IOException("it holds a device or a pipe");
                }
                bytes += file.size();
            }
            if (originals.size() > MOST_FILES_A_COPY || bytes > MOST_BYTES_A_COPY || original.equals(ownFolder)) {
                throw new IOException("it is too large to copy");
            }
        }
        for (Path original : originals) {
            if (Disk.isFolder(original)) {
                Disk.createFolders(copyOf(original));
            } else {
                Disk.PROVIDER.copy(
                        original,
                        copyOf(original),
                        NOFOLLOW_LINKS,
                        StandardCopyOption.COPY_ATTRIBUTES,
                        StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /** What the folder holds as this JVM sees it. */
    List<Path> namesIn(Path folder) throws IOException {
        Resolved resolved = resolve(folder, true);
        Path stored = stored(resolved.path);
        List<Path> entries = Disk.list(resolved.passedACopy ? stored : folder);
        entries.replaceAll(Path::getFileName);
        if (!stored.startsWith(ownFolder)) {
            entries.removeIf(name -> replaced.contains(stored.resolve(name)));
            Path copy = copyOf(stored);
            for (Path entry : Disk.isFolder(copy) ? Disk.list(copy) : new ArrayList<Path>()) {
                if (replaced.contains(stored.resolve(entry.getFileName()))) {
                    entries.add(entry.getFileName());
                }
            }
        }
        return entries;
    }
}
