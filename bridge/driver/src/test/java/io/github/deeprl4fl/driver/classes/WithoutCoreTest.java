package io.github.deeprl4fl.driver.classes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.testing.Compiled;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.engine.Syntax;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Asks the same of a project with the core, and in a class loader that cannot find it. */
public class WithoutCoreTest {
    private static final String STOCK = "class Stock { /* lombok.Data */ int count() { return getCount(); }\n%s}";

    @TempDir
    Path root;

    @Test
    void no_secret_gets_through_no_written_method_is_lost_and_no_namesake_is_guessed() throws Exception {
        byte[] stock = Compiled.of(17, STOCK.formatted("int getCount() { return 1; }"))
                .find("Stock")
                .orElseThrow();
        for (String name : List.of("Stock", "shop/Cart", "shop/Till")) {
            write("classes/" + name + ".class", "");
        }
        write("src/Sample.java", STOCK.formatted(""));
        write("src/Cart.kt", "package shop");
        write("src/a/Till.kt", "package old");
        write("src/b/Till.kt", "package shop");

        assertThat(answers(root, stock))
                .containsExactly(true, "f(admin, \"****\");", 1, true, false, "src/Cart.kt", "src/b/Till.kt");
        try (URLClassLoader loader = withoutNativeLibraries()) {
            assertThat(loader.loadClass(getClass().getName())
                            .getMethod("answers", Path.class, byte[].class)
                            .invoke(null, root, stock))
                    .isEqualTo(List.of(false, "f(****, \"****\");", 0, true, true, "src/Cart.kt", "shop/Till.kt"));
        }
    }

    public static List<Object> answers(Path root, byte[] stock) {
        Module module = new Module();
        module.sources.add(root.resolve("src").toString());
        module.classes.add(root.resolve("classes").toString());
        Request request = new Request();
        request.root = root.toString();
        request.modules.add(module);
        Project project = new Project(request);
        ClassLines lines = new ClassLines(project, stock);
        return List.of(
                Core.isAvailable(),
                new Secrets(request, Map.of("DB_PASSWORD", "admin")).maskSource("A.java", "f(admin, \"admin\");"),
                Syntax.likelySpans("A.java", "return;").size(),
                lines.takesProbes("count", "()I"),
                lines.takesProbes("getCount", "()I"),
                project.sourceOf("shop.Cart", null, "Cart.kt").path(),
                project.sourceOf("shop.Till", null, "Till.kt").path());
    }

    private static URLClassLoader withoutNativeLibraries() throws IOException {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        return new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
            @Override
            public URL getResource(String name) {
                return name.startsWith("io/github/deeprl4fl/native/") ? null : super.getResource(name);
            }
        };
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }
}
