package io.github.deeprl4fl.driver.commands;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The tests of a program that was built with {@code --coverage}, and how to run and read them. */
public record CommandSuite(List<TestCommand> tests, Path workingDirectory, Duration timeout, String gcov) {}
