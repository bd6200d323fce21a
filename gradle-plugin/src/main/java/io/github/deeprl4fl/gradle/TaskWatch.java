package io.github.deeprl4fl.gradle;

import io.github.deeprl4fl.launch.Outputs;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.logging.Logging;
import org.gradle.api.services.BuildService;
import org.gradle.api.services.BuildServiceParameters;
import org.gradle.tooling.events.FinishEvent;
import org.gradle.tooling.events.OperationCompletionListener;
import org.gradle.tooling.events.task.TaskFailureResult;
import org.gradle.tooling.events.task.TaskFinishEvent;
import org.gradle.tooling.events.task.TaskOperationResult;
import org.gradle.tooling.events.task.TaskSkippedResult;

/** Hears how tasks end, without touching them. It listens only in a build that may write a report. */
public abstract class TaskWatch implements BuildService<TaskWatch.Parameters>, OperationCompletionListener {
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(1);

    public interface Parameters extends BuildServiceParameters {
        DirectoryProperty getOut();
    }

    private final Map<String, TaskOperationResult> results = new HashMap<>();
    private Collection<String> tests = Collections.emptyList();
    private String awaited;

    @Override
    public synchronized void onFinish(FinishEvent event) {
        if (event instanceof TaskFinishEvent) {
            if (results.isEmpty()) {
                removeOldReport();
            }
            TaskFinishEvent task = (TaskFinishEvent) event;
            results.put(task.getDescriptor().getTaskPath(), task.getResult());
            notifyAll();
        }
    }

    /** This early, since a compiler's error keeps all of our tasks from running. */
    private void removeOldReport() {
        try {
            Outputs.removeReport(getParameters().getOut().get().getAsFile().toPath());
        } catch (IOException e) {
            Logging.getLogger(TaskWatch.class).warn("DeepRL4FL could not remove its old report: {}", e.toString());
        }
    }

    /** Events come late but in order, so those of the tests are in once a task that follows them has been heard of. */
    synchronized void watch(Collection<String> testTasks, String followingTask) {
        tests = testTasks;
        awaited = followingTask;
    }

    synchronized boolean hasFailedTests() {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        try {
            while (awaited != null && !results.containsKey(awaited) && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
        }
        awaited = null;
        return tests.stream().anyMatch(test -> results.get(test) instanceof TaskFailureResult);
    }

    /** Whether the task has results of the present code, so that all it needs is there. */
    synchronized boolean hasReached(String task) {
        return results.containsKey(task) && !(results.get(task) instanceof TaskSkippedResult);
    }
}
