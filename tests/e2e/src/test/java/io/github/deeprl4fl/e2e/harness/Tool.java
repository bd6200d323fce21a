package io.github.deeprl4fl.e2e.harness;

import java.io.IOException;
import java.nio.file.Path;

public enum Tool {
    GRADLE,
    MAVEN;

    /** Each fixture is both a Gradle and a Maven build. */
    public Build open(String fixture, Path temporary) throws IOException {
        Sandbox project = new Sandbox(Sandbox.FIXTURES.resolve(fixture), temporary);
        return this == GRADLE ? new GradleBuild(project) : new MavenBuild(project);
    }
}
