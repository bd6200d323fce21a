package io.github.deeprl4fl.driver.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.deeprl4fl.record.Basis;
import io.github.deeprl4fl.record.Hunk;
import io.github.deeprl4fl.record.Undoing;
import io.github.deeprl4fl.report.Changes;
import io.github.deeprl4fl.report.Report;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the marks go, whether they come from git or from a record's edits. */
class MarksTest {
    private static final String CART = """
            package shop;

            import java.util.Set;

            class Cart {
                void remove(Item item) {
                    check(item);
                    if (item.isGift()) {
                        unwrap(item);
                    }
                    items.remove(item);
                }
            }
            """;
    private static final String LAST_STATEMENT = "        items.remove(item);\n";
    private static final List<Report.Statement> STATEMENTS = List.of(statement(1, 7), statement(2, 8));
    private static final List<Report.Method> METHODS = List.of(new Report.Method(
            1, "remove", "Cart.java", 6, 11, 0, 1, 0, 1, null, null, null, null, null, null, null, null, null, null));

    private Clone clone;

    @BeforeEach
    void write(@TempDir Path temporary) throws Exception {
        clone = new Clone(temporary.resolve("shop"));
        clone.write("Cart.java", CART);
    }

    private static Report.Statement statement(int rank, int line) {
        return new Report.Statement(rank, "Cart.java", line, line, 0, 0, 1, 0, 1, null);
    }

    private static Hunk edit(String file, int line, String before, String after, Hunk.Whole whole) {
        return new Hunk(Hunk.Role.MAIN, file, line, line, before, after, null, whole);
    }

    private void commit() throws Exception {
        clone.git("init", "--quiet");
        clone.commit();
    }

    @Test
    void imports_are_not_marked_whether_added_altered_or_removed() throws Exception {
        clone.write("Gone.java", CART.replace("Cart", "Gone"));
        commit();
        clone.replace("Gone.java", "import java.util.Set;\n", "");
        clone.replace("Cart.java", "import java.util.Set;", "import static a.B\n    .c; // why\n\nimport a.*;");
        clone.replace("Cart.java", "check(", "verify(");
        clone.write("New.kt", "// Licence\n@file:JvmName(\"N\")\npackage a\nimport b.C as D\nfun f() = 1\n");
        clone.write("Short.java", "package a; import b.C; class Short {}\n");

        assertThat(clone.changes(null).files())
                .containsExactly(
                        new Changes.File("Cart.java", List.of(10), List.of()),
                        new Changes.File("New.kt", List.of(5), List.of()),
                        new Changes.File("Short.java", List.of(1), List.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "    }\n\n    void clear() {\n        items.clear();\n"})
    void a_deleted_last_statement_counts_after_a_block_and_before_a_new_method(String inItsPlace) throws Exception {
        commit();
        clone.replace("Cart.java", LAST_STATEMENT, inItsPlace);

        Changes changes = clone.checkout("").changes(null, STATEMENTS, METHODS);

        assertThat(changes.suspects()).extracting("rank", "line", "removal").containsExactly(tuple(2, 11, true));
    }

    @Test
    void a_records_edits_give_the_marks_with_no_repository() throws Exception {
        clone.replace("Cart.java", LAST_STATEMENT, "");
        clone.write("New.java", "import a.B;\nclass New {\n}\n");
        clone.write("Moved.java", "class Moved {}\n");
        List<Hunk> edits = List.of(
                edit("New.java", 1, "", "import a.B;", Hunk.Whole.ADDED),
                edit("Moved.java", 1, "old/Moved.java", "Moved.java", Hunk.Whole.MOVED),
                edit("Cart.java", 11, "items.remove(item);", "", null),
                edit("Cart.java", 3, "", "import java.util.Set;", null),
                edit("Cart.java", 4, "import java.util.Stack;", "", null),
                edit("Cart.java", 7, "verify(item);", "check(item);", null),
                edit("pom.xml", 1, "1.0", "2.0", null));

        Changes changes = clone.checkout("")
                .changesIn(
                        new Undoing.Comparison(Basis.PUSH, "4f2a9c1", "4f2a9c1d", edits, List.of(), List.of()),
                        STATEMENTS,
                        METHODS);

        assertThat(changes.since()).isEqualTo("in this push");
        assertThat(changes.files())
                .containsExactly(
                        new Changes.File("Cart.java", List.of(7), List.of(11)),
                        new Changes.File("New.java", List.of(2, 3), List.of()));
        assertThat(changes.suspects())
                .extracting("rank", "line", "removal")
                .containsExactly(tuple(1, 7, false), tuple(2, 11, true));
    }
}
