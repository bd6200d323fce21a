package io.github.deeprl4fl.driver.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.mutation.StopRule.Suspect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class StopRuleTest {
    /** Three leaders that are done, and 200 unlikely methods that have had a few mutants. */
    private final List<Suspect> suspects = new ArrayList<>();

    StopRuleTest() {
        suspects.addAll(Collections.nCopies(3, new Suspect(0.3, 0, false, false)));
        suspects.addAll(Collections.nCopies(200, new Suspect(0.0005, 0.9, false, false)));
    }

    @Test
    void the_later_mutants_of_a_line_count_for_less() {
        assertThat(StopRule.unrun(0, 30)).isEqualTo(1);
        assertThat(StopRule.unrun(15, 30)).isBetween(0.16, 0.18);
        assertThat(StopRule.unrun(0, 0)).isZero();
    }

    @Test
    void unlikely_methods_need_not_be_finished_and_the_least_likely_not_even_begun() {
        suspects.set(150, new Suspect(0.0005, 1, true, false));

        assertThat(StopRule.isSettled(suspects)).isTrue();
    }

    @Test
    void it_waits_while_the_others_are_likely_together() {
        suspects.replaceAll(one -> new Suspect(1.0 / suspects.size(), one.unrun(), false, false));

        assertThat(StopRule.isSettled(suspects)).isFalse();
    }

    @Test
    void it_waits_for_the_mutants_of_a_leader() {
        suspects.set(1, new Suspect(0.05, 0.8, false, false));

        assertThat(StopRule.isSettled(suspects)).isFalse();
    }

    @Test
    void it_waits_for_the_check_of_a_fix_only_in_the_first_method() {
        suspects.set(1, new Suspect(0.3, 0, false, true));
        assertThat(StopRule.isSettled(suspects)).isTrue();

        suspects.set(0, new Suspect(0.3, 0, false, true));

        assertThat(StopRule.isSettled(suspects)).isFalse();
    }

    @Test
    void it_waits_for_a_first_mutant_of_each_likely_method() {
        suspects.set(15, new Suspect(0.0005, 1, true, false));

        assertThat(StopRule.isSettled(suspects)).isFalse();
    }

    @Test
    void it_waits_while_many_unlikely_methods_have_had_none() {
        Collections.fill(suspects.subList(100, 200), new Suspect(0.0005, 1, true, false));

        assertThat(StopRule.isSettled(suspects)).isFalse();
    }
}
