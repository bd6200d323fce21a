package io.github.deeprl4fl.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.wire.Settings;
import java.util.List;
import java.util.stream.Stream;
import org.junit.experimental.categories.Category;
import org.junit.jupiter.api.Test;

class CategoriesTest {
    private final Settings settings = new Build(Settings.Runner.JUNIT).settings;

    interface Slow {}

    interface Glacial extends Slow {}

    interface Database {}

    interface Nightly {}

    @Category(Database.class)
    static class Stored {
        public void plain() {}

        @Category(Slow.class)
        public void slow() {}

        @Category(Glacial.class)
        public void glacial() {}
    }

    @Category(Nightly.class)
    static class Overriding extends Stored {}

    private Categories categories() {
        return Categories.onJUnit4(settings, new SurefireMatchers(settings.surefireJars));
    }

    private List<String> chosenOf(Class<?> type) {
        Categories categories = categories();
        return Stream.of("plain", "slow", "glacial[2]")
                .filter(test -> categories.accept(type.getName(), test))
                .toList();
    }

    @Test
    void with_no_choice_everything_runs() {
        assertThat(categories().acceptAll()).isTrue();
        assertThat(chosenOf(Stored.class)).hasSize(3);
    }

    @Test
    void for_gradle_a_category_stands_for_its_subtypes_and_excluding_wins() {
        settings.includeTags.add(Slow.class.getName());
        assertThat(chosenOf(Stored.class)).containsExactly("slow", "glacial[2]");

        settings.excludeTags.add(Glacial.class.getName());
        assertThat(chosenOf(Stored.class)).containsExactly("slow");
    }

    @Test
    void for_the_newest_surefire_a_simple_name_will_do_and_means_only_that_category() {
        settings.includeCategories.add("Slow");

        assertThat(chosenOf(Stored.class)).containsExactly("slow");
    }

    @Test
    void older_surefire_takes_expressions() {
        settings.hasOldSurefireRules = true;
        settings.includeTags.add(Database.class.getName() + " AND NOT " + Slow.class.getName());

        assertThat(chosenOf(Stored.class)).containsExactly("plain");
    }

    @Test
    void only_older_surefire_adds_a_superclasss_categories_to_a_classs_own() {
        settings.includeTags.add(Database.class.getName());
        assertThat(chosenOf(Overriding.class)).isEmpty();

        settings.hasOldSurefireRules = true;
        assertThat(chosenOf(Overriding.class)).hasSize(3);
    }

    @Test
    void a_test_with_a_made_up_name_has_the_categories_that_its_runner_gives() {
        settings.includeTags.add(Database.class.getName());

        assertThat(categories().accept("A story", "a step", Stored.class.getAnnotations()))
                .isTrue();
        assertThat(categories().accept("A story", "a step")).isFalse();
    }
}
