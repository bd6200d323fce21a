package io.github.deeprl4fl.driver.listeners;

import io.github.deeprl4fl.driver.classes.ClassOutline;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The code on the tests' class path, without the JDK's, and the jar or folder that each class is in. */
final class Libraries implements AutoCloseable {
    private final URLClassLoader entries;
    private final Map<String, Optional<ClassNode>> classes = new HashMap<>();

    Libraries(List<String> classPath) {
        URL[] urls = new URL[classPath.size()];
        try {
            for (int index = 0; index < urls.length; index++) {
                urls[index] = Path.of(classPath.get(index)).toUri().toURL();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        entries = new URLClassLoader(urls, null);
    }

    static ClassNode read(byte[] classFile) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, 0);
        return type;
    }

    boolean has(String internalName) {
        return entries.findResource(internalName + ".class") != null;
    }

    List<URL> resources(String name) throws IOException {
        return Collections.list(entries.findResources(name));
    }

    /** Names its jar or folder; empty if it is in none. */
    String homeOf(String internalName) {
        URL file = entries.findResource(internalName + ".class");
        String home = Objects.toString(file, "");
        for (int step = internalName.split("/").length; file != null && step > 0; step--) {
            home = home.substring(0, home.lastIndexOf('/'));
        }
        return home;
    }

    Optional<ClassNode> find(String internalName) {
        return classes.computeIfAbsent(internalName, name -> {
            try (InputStream in = has(name) ? entries.getResourceAsStream(name + ".class") : null) {
                return Optional.ofNullable(in == null ? null : in.readAllBytes())
                        .filter(bytes -> ClassOutline.whyTooNew(bytes).isEmpty())
                        .map(Libraries::read);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The names of a class's superclass and interfaces, and of all above them. */
    Stream<String> supertypes(String superName, List<String> interfaces) {
        return Stream.concat(Stream.ofNullable(superName), interfaces.stream())
                .filter(name -> !name.startsWith("java/"))
                .flatMap(name -> Stream.concat(
                        Stream.of(name),
                        find(name).stream().flatMap(type -> supertypes(type.superName, type.interfaces))));
    }

    @Override
    public void close() throws IOException {
        entries.close();
    }
}
