package io.github.deeprl4fl.e2e.harness;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A scenario that runs once with Gradle and once with Maven. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@EnumSource(Tool.class)
public @interface BothTools {}
