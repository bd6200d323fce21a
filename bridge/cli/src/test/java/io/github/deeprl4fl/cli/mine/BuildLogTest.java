package io.github.deeprl4fl.cli.mine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BuildLogTest {
    @Test
    void a_compiler_that_crashes_is_not_taken_for_tests_that_need_the_fix() {
        BuildLog log = new BuildLog("""
                java.lang.StackOverflowError
                [ERROR] Failed to execute goal a:b:1:testCompile (default-testCompile) on project c: Compilation failure
                """);
        assertThat(log.testsDoNotCompile()).isFalse();
        assertThat(log.cause()).isEqualTo("java.lang.StackOverflowError");
    }
}
