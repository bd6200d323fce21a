package io.github.deeprl4fl.driver.classes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.testing.Compiled;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

class ProjectTest {
    private static final String TEXT = "package shop;\n// Größe\nclass Cart {}\n";

    @TempDir
    Path root;

    private final Module module = new Module();

    @Test
    void a_file_is_found_by_its_package_wherever_it_lies() throws IOException {
        write("src/shop/Cart.kt", "package old.shop", UTF_8);
        write("src/a/Cart.kt", "/*\npackage shop\n*/\npackage shop.till", UTF_8);
        write("src/b/Cart.kt", "@file:JvmName(\"Carts\")\n\npackage `shop` // the real one", UTF_8);
        write("src/c/Cart.kt", "fun main() {}", UTF_8);
        Project project = projectWith("shop/Carts", "CartKt", "shop/Gone");

        assertThat(project.sourceOf("shop.Carts", null, "Cart.kt").path()).isEqualTo("src/b/Cart.kt");
        assertThat(project.sourceOf("CartKt", null, "Cart.kt").path()).isEqualTo("src/c/Cart.kt");
        assertThat(project.sourceOf("shop.Gone", null, "Gone.kt").file()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "Cart.java, ISO-8859-1, ISO-8859-1",
        "Cart.java, ISO-8859-1,",
        "Cart.java, UTF-16, UTF-16",
        "Cart.java, UTF-8,",
        "Cart.kt, UTF-8, ISO-8859-1"
    })
    void the_text_is_the_same_however_it_was_saved(String file, Charset saved, String declared) throws IOException {
        module.encoding = declared;
        for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
            String mark = saved.equals(UTF_8) && lineEnd.length() == 2 ? "\uFEFF" : "";
            write("src/" + file, mark + TEXT.replace("\n", lineEnd), saved);

            assertThat(projectWith("shop/Cart")
                            .sourceOf("shop.Cart", null, file)
                            .text())
                    .contains(TEXT);
        }
    }

    @Test
    void a_class_of_a_future_java_is_left_as_it_is_and_its_release_is_named() throws IOException {
        ClassWriter future = new ClassWriter(0);
        future.visit(Opcodes.V17 + 40, 0, "shop/Cart", null, "java/lang/Object", null);
        Instrumenter instrumenter = new Instrumenter(projectWith("shop/Cart"), new Compiled(Map.of()));

        assertThat(instrumenter.instrument("shop.Cart", future.toByteArray())).isNull();
        assertThat(instrumenter.instrument("shop.CartTest", future.toByteArray()))
                .isNull();
        assertThat(instrumenter.failures()).containsOnlyKeys("shop.Cart");
        assertThat(instrumenter.failures().get("shop.Cart")).contains("compiled for Java 57");
    }

    private Project projectWith(String... classes) throws IOException {
        for (String name : classes) {
            write("classes/" + name + ".class", "", ISO_8859_1);
        }
        module.sources.add(root.resolve("src").toString());
        module.classes.add(root.resolve("classes").toString());
        Request request = new Request();
        request.root = root.toString();
        request.modules.add(module);
        return new Project(request);
    }

    private void write(String file, String text, Charset charset) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text, charset);
    }
}
