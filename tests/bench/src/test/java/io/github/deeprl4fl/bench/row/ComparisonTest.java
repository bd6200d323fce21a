package io.github.deeprl4fl.bench.row;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.bench.measure.Sample;
import io.github.deeprl4fl.bench.peer.Cells;
import io.github.deeprl4fl.bench.peer.Pit;
import io.github.deeprl4fl.record.Outcome;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final Cells.Key MATH = new Cells.Key("shop.Cart", "total()J", "MATH", 4);
    private static final Cells.Key ENDLESS = new Cells.Key("shop.Cart", "total()J", "REMOVE_INCREMENTS", 9);

    @Test
    void a_target_is_met_up_to_its_bound_and_only_by_the_same_work() {
        assertThat(result(30, Target.atLeast(3)).markdown())
                .isEqualTo("| Work | small | 30.0 s | peer: 10.0 s | 3.00x | 3x or more | yes |");
        assertThat(result(29, Target.atLeast(3)).verdict()).isEqualTo("no");
        assertThat(result(120, Target.atMost(12)).verdict()).isEqualTo("yes");
        assertThat(result(121, Target.atMost(12)).verdict()).isEqualTo("no");
        assertThat(result(30, Target.atLeast(3)).comparableIf(false).verdict()).isEqualTo("not comparable");
    }

    @Test
    void only_pits_cells_count_and_those_of_its_timeouts_are_not_compared() {
        Agreement agreement = agreement(Set.of("a"));

        assertThat(agreement.cells).isEqualTo(4);
        assertThat(agreement.compared).isEqualTo(2);
        assertThat(agreement.timedOutInBoth).isEqualTo(1);
        assertThat(agreement.holds()).isTrue();
    }

    @Test
    void other_verdicts_or_none_break_the_comparison() {
        assertThat(agreement(Set.of("a", "b")).holds()).isFalse();
        assertThat(new Agreement(Map.of(), Map.of()).holds()).isFalse();
    }

    @Test
    void a_peer_that_ran_few_of_our_cells_is_not_comparable() {
        Agreement agreement = new Agreement(
                Map.of(MATH, Map.of("a", Outcome.FAILED, "b", Outcome.PASSED, "c", Outcome.PASSED)),
                Map.of(MATH, new Pit.Verdict("KILLED", Set.of("a"), Set.of("a"))));

        assertThat(agreement.agreed).isEqualTo(1);
        assertThat(agreement.holds()).isFalse();
    }

    private static Result result(double ours, Target target) {
        return Result.of("Work", "small", Sample.fixed(ours, "s"), "peer", Sample.fixed(10, "s"), target, "");
    }

    private static Agreement agreement(Set<String> killingInPit) {
        return new Agreement(
                Map.of(
                        MATH, Map.of("a", Outcome.FAILED, "b", Outcome.PASSED, "c", Outcome.PASSED),
                        ENDLESS, Map.of("a", Outcome.TIMED_OUT, "b", Outcome.PASSED)),
                Map.of(
                        MATH, new Pit.Verdict("KILLED", Set.of("a", "b"), killingInPit),
                        ENDLESS, new Pit.Verdict("TIMED_OUT", Set.of("a", "b"), Set.of())));
    }
}
