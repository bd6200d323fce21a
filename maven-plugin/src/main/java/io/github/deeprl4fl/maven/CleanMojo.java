package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Outputs;
import java.io.IOException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Removes the last report. The rank goal does this before it compiles, so that an old report never passes for new. */
@Mojo(name = "clean", threadSafe = true)
public final class CleanMojo extends AbstractMojo {
    /** Whether to skip the goal. */
    @Parameter(property = "deeprl4fl.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Override
    public void execute() throws MojoExecutionException {
        try {
            if (!skip) {
                Outputs.removeReport(ReportFolder.of(session));
            }
        } catch (IOException e) {
            throw new MojoExecutionException("DeepRL4FL could not remove its old report: " + e, e);
        }
    }
}
