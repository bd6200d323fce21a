package io.github.deeprl4fl.gradle;

import java.io.File;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gradle.api.tasks.SourceSet;

/** Folders of sources that are compiled together, and those of their classes. */
final class CodeSet {
    final String name;
    final List<String> sources;
    final List<String> classes;

    CodeSet(String name, Iterable<File> sources, Iterable<File> classes) {
        this.name = name;
        this.sources = ProjectSnapshot.paths(sources);
        this.classes = ProjectSnapshot.paths(classes);
    }

    static CodeSet of(SourceSet sourceSet) {
        Set<File> folders = new LinkedHashSet<>(sourceSet.getAllSource().getSrcDirs());
        folders.removeAll(sourceSet.getResources().getSrcDirs());
        // Older layouts keep sources and resources in one folder.
        folders.addAll(sourceSet.getAllJava().getSrcDirs());
        folders.addAll(sourceSet.getOutput().getGeneratedSourcesDirs().getFiles());
        return new CodeSet(sourceSet.getName(), folders, sourceSet.getOutput().getClassesDirs());
    }
}
