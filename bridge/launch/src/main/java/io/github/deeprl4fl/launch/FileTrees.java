package io.github.deeprl4fl.launch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.UserPrincipal;

/** Deletes our own temporary files, and never follows a link. */
public final class FileTrees {
    private FileTrees() {}

    /** Deletes all that it can before it reports what it could not. A path that does not exist is no error. */
    public static void delete(Path path) throws IOException {
        deleteContent(path, entry -> true);
        // Unlike the second call, the first also deletes a read-only file on Windows.
        if (!isNamedExactly(path) || !path.toFile().delete()) {
            Files.deleteIfExists(path);
        }
    }

    /** False for a link to such a folder. */
    public static boolean isFolderOf(UserPrincipal user, Path path) throws IOException {
        return isFolder(path) && Files.getOwner(path, NOFOLLOW_LINKS).equals(user);
    }

    static void deleteContent(Path folder, DirectoryStream.Filter<Path> chosen) throws IOException {
        if (!isFolder(folder)) {
            return;
        }
        if (isNamedExactly(folder)) {
            // A test may have taken these rights away.
            File file = folder.toFile();
            file.setReadable(true);
            file.setWritable(true);
            file.setExecutable(true);
        }
        IOException failure = null;
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, chosen)) {
            for (Path entry : entries) {
                try {
                    delete(entry);
                } catch (IOException e) {
                    failure = e;
                }
            }
        } catch (DirectoryIteratorException e) {
            failure = e.getCause();
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** A {@link File} holds text, which names another file if the locale cannot decode this one's name. */
    private static boolean isNamedExactly(Path path) {
        return FileNames.isUsable(path.toString());
    }

    private static boolean isFolder(Path path) throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            // A junction on Windows is both.
            return attributes.isDirectory() && !attributes.isOther();
        } catch (NoSuchFileException e) {
            return false;
        }
    }
}
