package io.github.deeprl4fl.maven;

import java.nio.file.Path;
import java.nio.file.Paths;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Where the report of a build goes. */
final class ReportFolder {
    private ReportFolder() {}

    /** In the project that Maven was started on, even if {@code -pl} leaves that one out. */
    static Path of(MavenSession session) {
        MavenProject top = session.getAllProjects().stream()
                .filter(MavenProject::isExecutionRoot)
                .findFirst()
                .orElse(session.getTopLevelProject());
        return Paths.get(top.getBuild().getDirectory(), "deeprl4fl");
    }
}
