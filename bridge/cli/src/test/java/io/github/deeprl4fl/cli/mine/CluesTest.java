package io.github.deeprl4fl.cli.mine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is read from paths and messages. */
class CluesTest {
    @ParameterizedTest
    @CsvSource({
        "src/main/java/a/A.java, MAIN_JAVA",
        "core/src/main/java/a/test/A.java, MAIN_JAVA",
        "test/src/main/java/A.java, MAIN_JAVA",
        "src/java/org/A.java, MAIN_JAVA",
        "src/org/A.java, MAIN_JAVA",
        "A.java, MAIN_JAVA",
        "src/main/resources/a.properties, MAIN_OTHER",
        "src/main/kotlin/A.kt, MAIN_OTHER",
        "src/test/java/ATest.java, TEST",
        "src/test/resources/src/main/java/A.java, TEST",
        "app/src/integrationTest/java/A.java, TEST",
        "src/testFixtures/java/A.java, TEST",
        "test/org/ATest.java, TEST",
        "src/main/java/a/package-info.java, OTHER",
        "src/main/javadoc/overview.html, OTHER",
        "src/jmh/java/A.java, OTHER",
        "buildSrc/src/main/java/A.java, OTHER",
        ".mvn/wrapper/MavenWrapperDownloader.java, OTHER",
        "pom.xml, OTHER"
    })
    void a_path_tells_what_a_file_is_for(String path, FileRole role) {
        assertThat(FileRole.of(path)).isEqualTo(role);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Add a way to sort the cart        | true
            [SHOP-12] Implemented coupons     | true
            feat(cart): fix the sum of prices | true
            Refactor the till                 | true
            Add a missing null check          | false
            Added a unit test for empty carts | false
            Address the rounding of totals    | false
            Rename x, and fix an overflow     | false
            Round half up                     | false
            """)
    void only_a_clear_message_rules_a_commit_out(String message, boolean ruledOut) {
        assertThat(Messages.isFeatureOrRefactoring(new Commit("", List.of(), "", message, List.of())))
                .isEqualTo(ruledOut);
    }
}
