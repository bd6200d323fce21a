package io.github.deeprl4fl.gradle;

import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.gradle.api.services.BuildService;
import org.gradle.api.services.BuildServiceParameters;

/** Gathers the request in memory. Files under {@code build} would expose the tests' secrets. */
public abstract class RequestService implements BuildService<BuildServiceParameters.None> {
    private final Request request = new Request();
    private List<String> onlyTests = Collections.emptyList();

    synchronized void setOption(String name, String value) {
        request.options.put(name, value);
    }

    synchronized void narrowTo(List<String> patterns) {
        onlyTests = patterns;
    }

    synchronized void add(Module module, List<Suite> suites) {
        request.modules.add(module);
        request.suites.addAll(suites);
    }

    /** Sorted, since a parallel build describes its projects in any order. */
    synchronized Request finish() {
        request.tool = "gradle";
        request.modules.sort(Comparator.comparing(module -> module.name));
        request.suites.sort(Comparator.comparing(suite -> suite.name));
        if (!onlyTests.isEmpty()) {
            request.suites.forEach(suite -> suite.onlyTests = new ArrayList<>(onlyTests));
        }
        return request;
    }
}
