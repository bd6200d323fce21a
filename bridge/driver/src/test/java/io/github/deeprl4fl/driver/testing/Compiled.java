package io.github.deeprl4fl.driver.testing;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.MethodId;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Classes held in memory, in front of those of the JDK and of the tests' own class path. */
public record Compiled(Map<String, byte[]> classes) implements ClassBytes {

    /** Compiles one file, whose top-level classes must not be public. */
    public static Compiled of(int release, String source) {
        Map<String, byte[]> classes = new TreeMap<>();
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        JavaFileObject file = new SimpleJavaFileObject(URI.create("memory:/Sample.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }
        };
        try (JavaFileManager output =
                new ForwardingJavaFileManager<>(compiler.getStandardFileManager(null, null, null)) {
                    @Override
                    public JavaFileObject getJavaFileForOutput(
                            Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                        return classFile(name, classes);
                    }
                }) {
            StringWriter errors = new StringWriter();
            List<String> options = List.of("-g", "-proc:none", "-cp", "", "--release", String.valueOf(release));
            if (!compiler.getTask(errors, output, null, options, null, List.of(file))
                    .call()) {
                throw new IllegalArgumentException(errors.toString());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Compiled(classes);
    }

    private static JavaFileObject classFile(String name, Map<String, byte[]> classes) {
        return new SimpleJavaFileObject(URI.create("memory:/" + name), JavaFileObject.Kind.CLASS) {
            @Override
            public OutputStream openOutputStream() {
                return new ByteArrayOutputStream() {
                    @Override
                    public void close() {
                        classes.put(name, toByteArray());
                    }
                };
            }
        };
    }

    @Override
    public Optional<byte[]> find(String className) {
        if (classes.containsKey(className)) {
            return Optional.of(classes.get(className));
        }
        try (InputStream in = ClassLoader.getSystemResourceAsStream(className.replace('.', '/') + ".class")) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every method of the class that has code. */
    public Set<MethodId> methods(String className) {
        ClassNode node = new ClassNode();
        new ClassReader(find(className).orElseThrow()).accept(node, 0);
        Set<MethodId> methods = new TreeSet<>();
        node.methods.stream()
                .filter(method -> method.instructions.size() > 0)
                .forEach(method -> methods.add(new MethodId(className, method.name, method.desc)));
        return methods;
    }

    public Set<MethodId> methods() {
        Set<MethodId> methods = new TreeSet<>();
        classes.keySet().forEach(className -> methods.addAll(methods(className)));
        return methods;
    }

    /** Verifies and initializes the class in a new loader. */
    public Class<?> load(String className) throws ClassNotFoundException {
        return Class.forName(className, true, loader());
    }

    public ClassLoader loader() {
        return new ClassLoader(ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                byte[] bytes = find(name).orElseThrow(() -> new ClassNotFoundException(name));
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
    }
}
