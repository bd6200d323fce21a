package io.github.deeprl4fl.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gradle.api.GradleException;
import org.gradle.api.Named;
import org.gradle.api.Project;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.SourceDirectorySet;
import org.gradle.api.tasks.testing.Test;

/** Reads the JVM targets of Kotlin Multiplatform. By reflection, since the build brings its own version of that plugin. */
final class Multiplatform {
    private final List<Named> jvmTargets = new ArrayList<>();
    private final List<String> otherTargets = new ArrayList<>();

    Multiplatform(Project project) {
        if (!project.getPluginManager().hasPlugin("org.jetbrains.kotlin.multiplatform")) {
            return;
        }
        for (Object target : (Iterable<?>) get(project.getExtensions().getByName("kotlin"), "Targets")) {
            String platform = get(target, "PlatformType").toString();
            if (platform.equals("jvm")) {
                jvmTargets.add((Named) target);
            } else if (!platform.equals("common")) {
                otherTargets.add(((Named) target).getName());
            }
        }
    }

    /** Whether it is to its target what {@code test} is to a Java project, as {@code jvmTest} is. */
    boolean isUnitTest(Test test) {
        return jvmTargets.stream().anyMatch(target -> test.getName().equals(target.getName() + "Test"));
    }

    List<String> otherTargets() {
        return otherTargets;
    }

    /** Each has the shared sources too, after its own. */
    List<CodeSet> compilations() {
        List<CodeSet> sets = new ArrayList<>();
        for (Named target : jvmTargets) {
            for (Object compilation : (Iterable<?>) get(target, "Compilations")) {
                List<Object> sourceSets = new ArrayList<>(Collections.singleton(get(compilation, "DefaultSourceSet")));
                ((Iterable<?>) get(compilation, "AllKotlinSourceSets")).forEach(sourceSets::add);
                Set<File> folders = new LinkedHashSet<>();
                sourceSets.forEach(set -> folders.addAll(((SourceDirectorySet) get(set, "Kotlin")).getSrcDirs()));
                FileCollection classes = (FileCollection) get(get(compilation, "Output"), "ClassesDirs");
                sets.add(new CodeSet(((Named) compilation).getName(), folders, classes));
            }
        }
        return sets;
    }

    private static Object get(Object owner, String property) {
        try {
            return owner.getClass().getMethod("get" + property).invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new GradleException("DeepRL4FL cannot read this version of the Kotlin Multiplatform plugin.", e);
        }
    }
}
