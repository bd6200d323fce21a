package io.github.deeprl4fl.agent.fence;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** The guards' own use of files. It keeps clear of {@code Files} and {@code Paths}, which tests like to mock. */
final class Disk {
    private static final FileSystem FILE_SYSTEM = FileSystems.getDefault();
    static final FileSystemProvider PROVIDER = FILE_SYSTEM.provider();

    private Disk() {}

    static Path path(String name) {
        return FILE_SYSTEM.getPath(name);
    }

    /** Of a link itself. Null if there is no such file. */
    static BasicFileAttributes attributes(Path path) {
        try {
            return PROVIDER.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        } catch (IOException missing) {
            return null;
        }
    }

    static boolean isLink(Path path) {
        BasicFileAttributes attributes = attributes(path);
        return attributes != null && attributes.isSymbolicLink();
    }

    /** False for a link to one. */
    static boolean isFolder(Path path) {
        BasicFileAttributes attributes = path == null ? null : attributes(path);
        return attributes != null && attributes.isDirectory();
    }

    static boolean allows(Path path, AccessMode... modes) {
        try {
            PROVIDER.checkAccess(path, modes);
            return true;
        } catch (IOException denied) {
            return false;
        }
    }

    static List<Path> list(Path folder) throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = PROVIDER.newDirectoryStream(folder, entry -> true)) {
            stream.forEach(entries::add);
        }
        return entries;
    }

    static Path createFolders(Path folder) throws IOException {
        if (!isFolder(folder)) {
            createFolders(folder.getParent());
            PROVIDER.createDirectory(folder);
        }
        return folder;
    }

    static Path createFile(Path file) throws IOException {
        PROVIDER.newByteChannel(file, EnumSet.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE))
                .close();
        return file;
    }

    /** Follows no link. */
    static void deleteTree(Path top) throws IOException {
        for (Path inside : isFolder(top) ? list(top) : new ArrayList<Path>()) {
            deleteTree(inside);
        }
        PROVIDER.deleteIfExists(top);
    }
}
