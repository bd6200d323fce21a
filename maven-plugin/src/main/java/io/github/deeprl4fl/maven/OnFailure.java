package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.DriverArtifacts;
import io.github.deeprl4fl.launch.Outputs;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.inject.Inject;
import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.Maven;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Where the plugin is loaded as an extension, runs the rank goal once a build has ended with failed tests. The build's
 * own result is final by then, and nothing here adds to it.
 */
@Named("deeprl4fl")
@Singleton
public final class OnFailure extends AbstractMavenLifecycleParticipant {
    private static final String HANDLED = "deeprl4fl.handled";
    private static final Pattern TEST_GOAL =
            Pattern.compile("Failed to execute goal org\\.apache\\.maven\\.plugins:maven-(surefire|failsafe)-plugin:");
    private static final Logger LOG = LoggerFactory.getLogger(OnFailure.class);

    private final PlexusContainer container;

    @Inject
    public OnFailure(PlexusContainer container) {
        this.container = container;
    }

    /** Returns whether this is the first claim on the report in this build. */
    static boolean claim(MavenSession session) {
        return session.getRequest().getData().putIfAbsent(HANDLED, true) == null;
    }

    @Override
    public void afterSessionEnd(MavenSession session) {
        if (session.getProjects() == null || session.getProjects().isEmpty() || isSkipped(session) || !claim(session)) {
            return;
        }
        List<Throwable> failures = session.getResult().getExceptions();
        try {
            if (failures.stream().anyMatch(OnFailure::comesFromTests)) {
                rank(session.getRequest());
            } else if (!failures.isEmpty()
                    || session.getProjects().stream().anyMatch(project -> project.hasLifecyclePhase("test"))) {
                Outputs.removeReport(ReportFolder.of(session));
            }
        } catch (IOException | ComponentLookupException | RuntimeException e) {
            LOG.warn("DeepRL4FL could not finish: {}", e.toString());
        }
    }

    private static boolean comesFromTests(Throwable failure) {
        return TEST_GOAL.matcher(String.valueOf(failure.getMessage())).lookingAt();
    }

    private static boolean isSkipped(MavenSession session) {
        return Stream.of(
                        session.getUserProperties(),
                        session.getSystemProperties(),
                        session.getTopLevelProject().getProperties())
                .map(properties -> properties.getProperty("deeprl4fl.skip"))
                .filter(Objects::nonNull)
                .findFirst()
                .map(Boolean::parseBoolean)
                .orElse(false);
    }

    /** A second build in this JVM, with the same profiles and modules, compiles what the first never reached. */
    private void rank(MavenExecutionRequest request) throws ComponentLookupException {
        List<String> goals = request.getGoals();
        ExecutionListener listener = request.getExecutionListener();
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        try {
            request.setGoals(Collections.singletonList(
                    "io.github.deeprl4fl:deeprl4fl-maven-plugin:" + DriverArtifacts.driver().version + ":rank"));
            // It would print BUILD SUCCESS under the failure.
            request.setExecutionListener(null);
            Thread.currentThread().setContextClassLoader(container.getContainerRealm());
            LOG.info("DeepRL4FL is looking for the cause of the failing tests.");
            for (Throwable e : container.lookup(Maven.class).execute(request).getExceptions()) {
                LOG.error(e.getMessage());
            }
        } finally {
            request.setGoals(goals);
            request.setExecutionListener(listener);
            Thread.currentThread().setContextClassLoader(loader);
        }
    }
}
