package io.github.deeprl4fl.e2e.harness;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A scenario that the driver decides: {@code make test} runs it with Gradle, {@code make matrix} with both tools. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@Tag(Versions.ANY)
@MethodSource("io.github.deeprl4fl.e2e.harness.Versions#toolsForDriverScenarios")
public @interface EitherTool {}
