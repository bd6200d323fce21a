package io.github.deeprl4fl.agent.wire;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** What one invocation of a test is called: by its framework, by us and by the build's results. */
public final class TestName {
    /** Selects it again. */
    public final String id;

    public final String className;

    /** Empty for a class's set-up. */
    public final String method;

    /** For the report. */
    public final String name;

    /** Names under which Gradle or Surefire may list it. */
    public final List<String> aliases;

    /** It stands for the set-up or tear-down of several tests, and is only observed when that fails. */
    public final boolean group;

    public TestName(String id, String className, String method, String name, List<String> aliases, boolean group) {
        this.id = id;
        this.className = className;
        this.method = method;
        this.name = name;
        this.aliases = aliases;
        this.group = group;
    }

    /** The aliases are the methods whose failure a build lists under their own name. */
    public static TestName ofClass(String className, String... aliases) {
        String name = className + " (set-up or tear-down)";
        return new TestName(name, className, "", name, Arrays.asList(aliases), true);
    }

    public void write(Wire.Out out) throws IOException {
        out.text(id);
        out.text(className);
        out.text(method);
        out.text(name);
        out.texts(aliases);
        out.writeBoolean(group);
    }

    public static TestName read(Wire.In in) throws IOException {
        return new TestName(in.text(), in.text(), in.text(), in.text(), in.texts(), in.readBoolean());
    }
}
