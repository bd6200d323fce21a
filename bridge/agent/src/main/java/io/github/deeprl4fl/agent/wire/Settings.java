package io.github.deeprl4fl.agent.wire;

import io.github.deeprl4fl.agent.fence.Rules;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What a test JVM needs before it starts. It comes in an owner-only file, since the properties may be secret. */
public final class Settings {
    public enum Runner {
        PLATFORM,
        JUNIT,
        TESTNG,
        /** Each class with the framework that it is written for. */
        TESTNG_AND_JUNIT
    }

    public int port;
    public String token;
    public Runner runner;
    public Map<String, String> properties;
    public Collection<String> projectClasses;

    /** Null for a JVM that may touch anything. */
    public Rules fence;

    /** The classes of the JDK that get the fence's guards. */
    public Collection<String> fencedClasses;

    public List<String> includeTests;
    public List<String> excludeTests;
    public List<String> includeTags;
    public List<String> excludeTags;
    public List<String> onlyTests;
    public List<String> includeEngines;
    public List<String> excludeEngines;
    public List<String> suiteFiles;
    public List<String> listeners;
    public List<String> suiteTests;
    public List<String> includeCategories;
    public List<String> excludeCategories;
    public List<String> surefireJars;
    public List<String> surefireTests;
    public boolean hasOldSurefireRules;

    /** For TestNG: each class, with those of its line of ancestors that declare set-up for more than their own tests. */
    public Map<String, List<String>> suiteHooks;

    public void write(Wire.Out out) throws IOException {
        out.writeInt(port);
        out.text(token);
        out.constant(runner);
        out.map(properties, (value, to) -> to.text(value));
        out.texts(projectClasses);
        out.optional(fence, (rules, to) -> {
            to.text(rules.folder);
            to.writeInt(rules.firstPort);
            to.text(rules.launcher);
        });
        out.texts(fencedClasses);
        out.texts(includeTests);
        out.texts(excludeTests);
        out.texts(includeTags);
        out.texts(excludeTags);
        out.texts(onlyTests);
        out.texts(includeEngines);
        out.texts(excludeEngines);
        out.texts(suiteFiles);
        out.texts(listeners);
        out.texts(suiteTests);
        out.texts(includeCategories);
        out.texts(excludeCategories);
        out.texts(surefireJars);
        out.texts(surefireTests);
        out.writeBoolean(hasOldSurefireRules);
        out.map(suiteHooks, (hooks, to) -> to.texts(hooks));
    }

    public static Settings read(Wire.In in) throws IOException {
        Settings settings = new Settings();
        settings.port = in.readInt();
        settings.token = in.text();
        settings.runner = in.constant(Runner.values());
        settings.properties = in.map(Wire.In::text);
        settings.projectClasses = in.texts();
        settings.fence = in.optional(from -> new Rules(from.text(), from.readInt(), from.text()));
        settings.fencedClasses = in.texts();
        settings.includeTests = in.texts();
        settings.excludeTests = in.texts();
        settings.includeTags = in.texts();
        settings.excludeTags = in.texts();
        settings.onlyTests = in.texts();
        settings.includeEngines = in.texts();
        settings.excludeEngines = in.texts();
        settings.suiteFiles = in.texts();
        settings.listeners = in.texts();
        settings.suiteTests = in.texts();
        settings.includeCategories = in.texts();
        settings.excludeCategories = in.texts();
        settings.surefireJars = in.texts();
        settings.surefireTests = in.texts();
        settings.hasOldSurefireRules = in.readBoolean();
        settings.suiteHooks = in.map(Wire.In::texts);
        return settings;
    }
}
