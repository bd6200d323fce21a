package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.driver.jvm.TestJvms;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.launch.Request;

/**
 * What a run gives each of its stages to work with.
 *
 * @param classPath the project's classes, its tests and their libraries
 * @param replayJvms only for a stage that needs them; for any other they are the pattern for its own JVMs
 */
public record StageContext(
        Request request,
        Options options,
        Secrets secrets,
        Budget budget,
        Progress progress,
        Project project,
        ClassBytes classPath,
        Instrumenter instrumenter,
        TestJvms replayJvms) {

    public CodeIndex index() {
        return instrumenter.index();
    }

    /** A class as a test JVM loaded it, or else as the class path has it. */
    public ClassBytes classesAsLoaded() {
        return name ->
                instrumenter.loaded(name).map(Instrumenter.Loaded::original).or(() -> classPath.find(name));
    }
}
