package io.github.deeprl4fl.gradle;

import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.JavaCompile;

/** A project's source sets and test tasks, in a form that the configuration cache can store. */
final class ProjectSnapshot {
    final List<TestSnapshot> tests;
    private final String path;
    private final List<Code> code = new ArrayList<>();
    private final String encoding;

    ProjectSnapshot(Project project, SourceSetContainer sourceSets, List<TestSnapshot> tests) {
        this.tests = tests;
        path = project.getPath();
        sourceSets.forEach(sourceSet -> code.add(new Code(sourceSet)));
        Task compile = project.getTasks().findByName("compileJava");
        encoding = compile instanceof JavaCompile
                ? ((JavaCompile) compile).getOptions().getEncoding()
                : null;
    }

    /** Beside {@code main}, a source set can be ranked if the tests use it and it is not test code itself. */
    Module toModule(List<Suite> suites) {
        Module module = new Module();
        module.name = path;
        module.encoding = encoding;
        for (Code set : code) {
            boolean isMain = set.name.equals(SourceSet.MAIN_SOURCE_SET_NAME);
            boolean isTestCode = set.name.matches("test.*|.*Test.*")
                    || suites.stream().anyMatch(suite -> !Collections.disjoint(suite.testClasses, set.classes));
            boolean isUsed = suites.stream().anyMatch(suite -> !Collections.disjoint(suite.classPath, set.classes));
            if (isMain || (isUsed && !isTestCode)) {
                module.sources.addAll(set.sources);
                module.classes.addAll(set.classes);
            } else if (isTestCode) {
                module.testSources.addAll(set.sources);
            }
        }
        return module;
    }

    static List<String> paths(Iterable<File> files) {
        List<String> paths = new ArrayList<>();
        files.forEach(file -> paths.add(file.getAbsolutePath()));
        return paths;
    }

    private static final class Code {
        final String name;
        final List<String> sources;
        final List<String> classes;

        Code(SourceSet sourceSet) {
            name = sourceSet.getName();
            Set<File> folders = new LinkedHashSet<>(sourceSet.getAllSource().getSrcDirs());
            folders.removeAll(sourceSet.getResources().getSrcDirs());
            // Older layouts keep sources and resources in one folder.
            folders.addAll(sourceSet.getAllJava().getSrcDirs());
            sources = paths(folders);
            classes = paths(sourceSet.getOutput().getClassesDirs());
        }
    }
}
