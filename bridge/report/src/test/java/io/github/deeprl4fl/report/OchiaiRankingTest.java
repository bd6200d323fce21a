package io.github.deeprl4fl.report;

import static io.github.deeprl4fl.report.Scenario.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OchiaiRankingTest {
    @Test
    void a_method_ranks_as_its_best_line_and_ties_share_a_rank() {
        Report ranking = new Scenario()
                .method("add", 1, 2)
                .method("total", 3, 4)
                .method("tax", 5, 5)
                .method("clear", 6, 6)
                .method("unused", 7, 7)
                .failing("bad", 1, 3, 4, 5, 6)
                .passing("one", 1, 2, 3, 5, 6, 7)
                .passing("two", 1)
                .bareReport("");

        assertThat(ranking.methods())
                .extracting(Report.Method::rank, Report.Method::name, Report.Method::failing, Report.Method::passing)
                .containsExactly(
                        tuple(1, "shop.Cart.total()", 1, 1),
                        tuple(2, "shop.Cart.tax()", 1, 1),
                        tuple(2, "shop.Cart.clear()", 1, 1),
                        tuple(4, "shop.Cart.add()", 1, 2));
        assertThat(ranking.statements())
                .extracting(Report.Statement::rank, Report.Statement::line)
                .containsExactly(tuple(1, 4), tuple(2, 3), tuple(2, 5), tuple(2, 6), tuple(5, 1));
    }

    @Test
    void a_lambda_belongs_to_the_overload_that_holds_it() {
        Report ranking = new Scenario()
                .method("add", "(I)V", 1, 2)
                .method("add", "([Lshop/Cart$Item;J)V", 10, 13)
                .method("lambda$add$0", "()V", 11, 12)
                .failing("bad", 11)
                .bareReport("");

        assertThat(ranking.methods())
                .extracting(Report.Method::name, Report.Method::line, Report.Method::endLine)
                .containsExactly(tuple("shop.Cart.add(Item[], long)", 10, 13));
    }

    @Test
    void an_import_without_methods_or_descriptors_is_still_ranked() {
        Report ranking =
                new Scenario().method("add", "", 1).failing("bad", 1, 9).bareReport("");

        assertThat(ranking.methods())
                .extracting(Report.Method::name)
                .containsExactly("shop.Cart.add(...)", "src/main/java/shop/Cart.java");
    }

    @Test
    void any_spectrum_gives_the_textbook_scores_and_competition_ranks() {
        Random random = new Random(7);
        for (int round = 0; round < 100; round++) {
            Scenario scenario =
                    new Scenario().method("a", 1, 9).method("b", 10, 20).failing("first", lines(1, 3));
            for (int test = random.nextInt(15); test > 0; test--) {
                int[] covered = random.ints(random.nextInt(20), 1, 25).toArray();
                scenario = random.nextInt(3) == 0
                        ? scenario.failing("t" + test, covered)
                        : scenario.passing("t" + test, covered);
            }
            int failingTests = scenario.record().failingTests().size();
            List<Report.Statement> statements = scenario.bareReport("").statements();
            for (Report.Statement statement : statements) {
                List<Boolean> failed = scenario.tests.stream()
                        .filter(test -> test.lines().toBitSet().get(statement.line() - 1))
                        .map(test -> test.failed())
                        .toList();
                long failing = failed.stream().filter(each -> each).count();
                assertThat(statement.ochiai())
                        .isCloseTo(failing / Math.sqrt(failingTests * failed.size()), within(1e-12));
                assertThat(statement.rank() - 1L)
                        .isEqualTo(statements.stream()
                                .filter(other -> other.ochiai() > statement.ochiai() + 1e-12)
                                .count());
            }
        }
    }
}
