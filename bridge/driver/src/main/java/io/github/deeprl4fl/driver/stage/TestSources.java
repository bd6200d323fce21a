package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.driver.classes.Project;
import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the source that a failing test is written in. */
final class TestSources {
    private final Project project;
    private final ClassBytes classes;
    private final Map<String, Optional<ClassOutline>> outlines = new HashMap<>();

    TestSources(Project project, ClassBytes classes) {
        this.project = project;
        this.classes = classes;
    }

    /** For an inherited test, that is a superclass. */
    String declaringClass(ObservedTest test) {
        String name = test.name().className;
        while (name != null && !name.startsWith("java.") && outline(name).isPresent()) {
            if (outline(name).get().declares(test.name().method)) {
                return name;
            }
            name = outline(name).get().superName();
        }
        return test.name().className;
    }

    Optional<Source> declaringFile(ObservedTest test) {
        String declaring = declaringClass(test);
        return find(declaring, outline(declaring).map(ClassOutline::sourceFile).orElse(null), test);
    }

    /** With the helpers in its stack trace. */
    Set<Source> allFiles(ObservedTest test) {
        Set<Source> files = new LinkedHashSet<>();
        declaringFile(test).ifPresent(files::add);
        for (Thrown thrown = test.thrown(); thrown != null; thrown = thrown.cause) {
            thrown.frames.stream()
                    .filter(frame -> !project.classNames().contains(frame.getClassName()))
                    .forEach(frame -> find(frame.getClassName(), frame.getFileName(), test)
                            .ifPresent(files::add));
        }
        return files;
    }

    private Optional<Source> find(String className, String sourceFile, ObservedTest test) {
        return project.testSourceOf(className, sourceFile, test.origin().suite().workingDirectory);
    }

    private Optional<ClassOutline> outline(String className) {
        return outlines.computeIfAbsent(className, name -> classes.find(name).map(ClassOutline::new));
    }
}
