package io.github.deeprl4fl.driver.probes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.ClassPath;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProbesAheadTest {
    @TempDir
    Path root;

    private Fixture shop(String folder, String tax) throws Exception {
        return Fixture.junit4(root.resolve(folder))
                .main("class Cart { int total(int price) {\n return Tax.add(price); } }")
                .main("class Tax { static int add(int price) {\n" + tax + "\n} }")
                .test("public class CartTest {}")
                .compile();
    }

    private static ClassPath classesOf(Fixture fixture) {
        return new ClassPath(fixture.request.modules.get(0).classes);
    }

    @Test
    void aClassComesOutAsIfNothingHadBeenDoneAheadEvenWithOtherBytes() throws Exception {
        Fixture fixture = shop("one", "return price + 1;");
        Project project = new Project(fixture.request);
        try (ClassPath classes = classesOf(fixture);
                ClassPath others = classesOf(shop("other", "price++;\nreturn price;"))) {
            for (ClassPath loaded : List.of(classes, others)) {
                Instrumenter plain = new Instrumenter(project, classes);
                Instrumenter early = new Instrumenter(project, classes);

                early.ahead().placeAll(List.of(Set.of("demo.Cart", "java.lang.Object", "demo.Absent")));

                assertThat(early.loaded("demo.Tax")).isEmpty();
                for (String name : List.of("demo.Tax", "demo.Cart")) {
                    byte[] bytes = loaded.find(name).orElseThrow();
                    assertThat(early.instrument(name, bytes)).isNotNull().isEqualTo(plain.instrument(name, bytes));
                }
            }
        }
    }
}
