package io.github.deeprl4fl.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.deeprl4fl.launch.Suite;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.codehaus.plexus.component.configurator.expression.DefaultExpressionEvaluator;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurefireSelectionTest {
    @TempDir
    Path classes;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "<none/>; shop.CartTest shop.live.PayTest",
                "<test>Cart*</test>; shop.CartTest shop.CartTest$InnerTest shop.CartIT",
                "<test>!Cart*</test>; shop.live.PayTest",
                "<test>shop.live.*Test, !PayTest#refund</test>; shop.live.PayTest",
                "<excludes>**/live/**</excludes>; shop.CartTest shop.CartTest$InnerTest",
                "<includes>%regex[.*IT.class]</includes>; shop.CartIT"
            })
    void the_patterns_choose_classes(String configuration, String expected) throws Exception {
        assertThat(select(configuration).candidates).containsExactlyInAnyOrder(expected.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"<groups>(fast</groups>, (fast", "<excludes>!CartTest</excludes>, !CartTest"})
    void a_choice_that_surefire_would_refuse_is_named(String configuration, String named) {
        assertThatThrownBy(() -> select(configuration))
                .isInstanceOf(MojoExecutionException.class)
                .hasMessageContainingAll(named, "Correct");
    }

    private Suite select(String configuration) throws Exception {
        Files.createDirectories(classes.resolve("shop/live"));
        for (String name : List.of("CartTest", "CartTest$InnerTest", "CartIT", "live/PayTest")) {
            Files.createFile(classes.resolve("shop/" + name + ".class"));
        }
        Suite suite = new Suite();
        suite.testClasses.add(classes.toString());
        Settings settings = new Settings(
                Xpp3DomBuilder.build(new StringReader("<configuration>" + configuration + "</configuration>")),
                new DefaultExpressionEvaluator() {
                    @Override
                    public Object evaluate(String expression) {
                        return expression.startsWith("${") ? null : expression;
                    }
                });
        new SurefireSelection(settings, "surefire", dependency -> false, version -> version.startsWith("2."))
                .applyTo(suite);
        return suite;
    }
}
