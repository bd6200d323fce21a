package io.github.deeprl4fl.driver.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.ClassPath;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Libraries have shapes of bytecode that no fixture thinks of. The JVM's verifier is the judge. */
class RealClassesTest {
    @TempDir
    Path classes;

    @ParameterizedTest
    @ValueSource(classes = {javassist.CtClass.class, com.google.gson.Gson.class, org.apache.commons.io.IOUtils.class})
    void every_class_of_a_library_verifies_once_instrumented(Class<?> member) throws Exception {
        unpack(Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI()));
        Request request = new Request();
        request.root = classes.toString();
        request.modules.add(new Module());
        request.modules.get(0).classes.add(classes.toString());
        Project project = new Project(request);

        try (ClassPath classPath = new ClassPath(List.of(classes.toString()))) {
            Instrumenter instrumenter = new Instrumenter(project, classPath);
            ClassLoader loader = new ClassLoader(getClass().getClassLoader()) {
                @Override
                protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                    if (!project.classNames().contains(name) || findLoadedClass(name) != null) {
                        return super.loadClass(name, resolve);
                    }
                    byte[] original = classPath.find(name).orElseThrow();
                    byte[] instrumented = instrumenter.instrument(name, original);
                    byte[] bytes = instrumented == null ? original : instrumented;
                    return defineClass(name, bytes, 0, bytes.length);
                }
            };
            for (String name : project.classNames()) {
                // Listing its methods links a class, and linking verifies it.
                loader.loadClass(name).getDeclaredMethods();
            }

            assertThat(instrumenter.failures()).isEmpty();
            assertThat(project.classNames())
                    .filteredOn(name -> instrumenter.loaded(name).orElseThrow().instrumented() != null)
                    .hasSizeGreaterThan(100);
        }
    }

    private void unpack(Path jar) throws Exception {
        try (FileSystem archive = FileSystems.newFileSystem(jar);
                Stream<Path> entries = Files.walk(archive.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path target = classes.resolve(entry.toString().substring(1));
                Files.createDirectories(target.getParent());
                Files.copy(entry, target);
            }
        }
    }
}
