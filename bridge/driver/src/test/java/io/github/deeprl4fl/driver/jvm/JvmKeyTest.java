package io.github.deeprl4fl.driver.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.launch.Suite;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JvmKeyTest {
    private final Suite forking = new Suite();

    JvmKeyTest() {
        forking.classesPerJvm = 1;
    }

    @Test
    void only_a_further_class_ends_the_longest_unused_jvm_of_a_class() {
        List<JvmKey> alive = IntStream.range(0, JvmKey.MOST_CLASSES)
                .mapToObj(number -> JvmKey.of(forking, "Test" + number))
                .toList();

        assertThat(JvmKey.of(forking, "Further").displaces(alive, true)).containsExactly(alive.get(0));
        assertThat(JvmKey.singleUse(forking).displaces(alive, true)).isEmpty();
        assertThat(JvmKey.shared(new Suite()).displaces(alive, true)).isEmpty();
    }

    @Test
    void a_suite_has_one_jvm_at_a_time_where_they_share_files_and_ports() {
        JvmKey earlier = JvmKey.of(forking, "Earlier");

        assertThat(JvmKey.of(forking, "Later").displaces(List.of(JvmKey.shared(new Suite()), earlier), false))
                .containsExactly(earlier);
    }
}
