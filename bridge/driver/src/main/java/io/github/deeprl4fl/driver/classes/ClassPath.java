package io.github.deeprl4fl.driver.classes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;

/** Reads class files from folders, jars and the driver's JDK. It never loads a class. */
public final class ClassPath implements ClassBytes, AutoCloseable {
    private final URLClassLoader entries;

    public ClassPath(Collection<String> paths) {
        entries = new URLClassLoader(
                paths.stream().distinct().map(ClassPath::url).toArray(URL[]::new),
                ClassLoader.getPlatformClassLoader());
    }

    private static URL url(String path) {
        try {
            return Path.of(path).toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Optional<byte[]> find(String className) {
        try (InputStream in = entries.getResourceAsStream(className.replace('.', '/') + ".class")) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        entries.close();
    }
}
