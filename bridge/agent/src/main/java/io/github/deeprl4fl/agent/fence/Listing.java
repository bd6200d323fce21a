package io.github.deeprl4fl.agent.fence;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** A folder's entries as this JVM sees them. The JDK's own stream could delete and move files behind the provider's back. */
final class Listing implements SecureDirectoryStream<Path> {
    private final Path folder;
    private final List<Path> names;
    private final Filter<? super Path> filter;

    Listing(Path folder, List<Path> names, Filter<? super Path> filter) {
        this.folder = folder;
        this.names = names;
        this.filter = filter;
    }

    @Override
    public Iterator<Path> iterator() {
        return names.stream().map(folder::resolve).filter(this::accepts).iterator();
    }

    private boolean accepts(Path entry) {
        try {
            return filter == null || filter.accept(entry);
        } catch (IOException e) {
            throw new DirectoryIteratorException(e);
        }
    }

    @Override
    public SecureDirectoryStream<Path> newDirectoryStream(Path path, LinkOption... options) throws IOException {
        return (Listing) Files.newDirectoryStream(folder.resolve(path));
    }

    @Override
    public SeekableByteChannel newByteChannel(
            Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
        return Files.newByteChannel(folder.resolve(path), options, attributes);
    }

    @Override
    public void deleteFile(Path path) throws IOException {
        Files.delete(folder.resolve(path));
    }

    @Override
    public void deleteDirectory(Path path) throws IOException {
        Files.delete(folder.resolve(path));
    }

    @Override
    public void move(Path source, SecureDirectoryStream<Path> targetFolder, Path target) throws IOException {
        Files.move(
                folder.resolve(source),
                ((Listing) targetFolder).folder.resolve(target),
                StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public <V extends FileAttributeView> V getFileAttributeView(Class<V> type) {
        return Files.getFileAttributeView(folder, type);
    }

    @Override
    public <V extends FileAttributeView> V getFileAttributeView(Path path, Class<V> type, LinkOption... options) {
        return Files.getFileAttributeView(folder.resolve(path), type, options);
    }

    @Override
    public void close() {
        // The names were read at once.
    }
}
