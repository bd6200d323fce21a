package io.github.deeprl4fl.cli.mine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.git.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Labels from a real history, whose build lies in a subfolder. */
class RegressionLabelsTest {
    private static final String CART = "src/main/java/Cart.java";
    private static final String FAULTY = """
            class Cart {
                int size() {
                    return 0;
                }
                int total(int price) {
                    int sum = price - 1;
                    return sum;
                }
            }
            """;

    @TempDir
    Path temporary;

    private Git git;

    @BeforeEach
    void start() throws IOException {
        git = new Git(
                Files.createDirectories(temporary.resolve("the build")), Map.of("GIT_CONFIG_GLOBAL", "/dev/null"));
        git.text("init", "..");
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(git.folder().resolve(file).getParent());
        Files.writeString(git.folder().resolve(file), text);
    }

    private String commit(String file, String text) throws IOException {
        write(file, text);
        git.text("add", "--all");
        git.text("-c", "user.name=test", "-c", "user.email=test", "commit", "--message=Change");
        return git.text("rev-parse", "HEAD");
    }

    private RegressionLabels.Result label(String failing, String fix) {
        return new RegressionLabels(Repository.at(git.folder()), "shop")
                .of(new Regression("row", "", failing + "^", failing, fix, List.of()));
    }

    @Test
    void the_fix_gives_the_labels_through_a_rename_and_the_breaking_change_gives_none() throws IOException {
        commit(CART, FAULTY.replace("return 0", "return 1"));
        String failing = commit(CART, FAULTY);
        Files.delete(git.folder().resolve(CART));
        String renamed = "// Moved.\n" + FAULTY.replace("Cart", "Panier");
        commit("src/main/java/shop/Café.java", renamed);
        write("src/test/java/CartTest.java", "class CartTest { int total = 1; }");
        commit("../other/" + CART, FAULTY);
        write("src/test/java/CartTest.java", "class CartTest { int total = 2; }");
        write("../other/" + CART, FAULTY.replace("0", "2"));
        String fix = commit("src/main/java/shop/Café.java", "import java.util.List;\n" + renamed.replace(" - 1", ""));

        assertThat(label(failing, "HEAD").fault())
                .isEqualTo(new Fault(
                        1,
                        "shop",
                        "shop-" + failing.substring(0, 7),
                        fix,
                        git.text("log", "-1", "--format=%cs"),
                        List.of(new Labels.Line(CART, 6)),
                        List.of()));
    }

    @Test
    void a_regression_without_labels_is_told_why() throws IOException {
        String failing = commit(CART, FAULTY);
        String comment = commit(CART, "// A cart.\n" + FAULTY);
        commit("src/main/java/Till.java", "class Till { int count = 1; }");
        String inNewFile = commit("src/main/java/Till.java", "class Till { int count = 2; }");
        String large = commit(CART, FAULTY.replace("return sum;", "sum++;\n".repeat(201) + "return sum;"));

        assertThat(label(failing, "").whyNone()).contains("names no fix");
        assertThat(label(comment, comment).whyNone()).contains("not later");
        assertThat(label(failing, comment).whyNone()).contains("no existing main Java code");
        assertThat(label(failing, inNewFile).whyNone()).contains("the failing commit does not have");
        assertThat(label(failing, large).whyNone()).contains("too large, with 201 lines");
    }

    @Test
    void a_fix_may_change_ten_members_and_no_more() throws IOException {
        String fields = IntStream.range(0, 10)
                .mapToObj(number -> "int field" + number + " = 7;\n")
                .collect(Collectors.joining("", "class Cart {\n", "int last = 9;\n}"));
        String failing = commit(CART, fields);
        String ten = commit(CART, fields.replace("= 7", "= 8"));
        String eleven = commit(CART, fields.replace("= 9", "= 8"));

        assertThat(label(failing, ten).fault().lines()).hasSize(10);
        assertThat(label(failing, eleven).whyNone()).contains("11 methods or fields");
    }
}
