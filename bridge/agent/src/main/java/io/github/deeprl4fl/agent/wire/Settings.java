package io.github.deeprl4fl.agent.wire;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What a test JVM needs before it starts. It comes in an owner-only file, since the properties may be secret. */
public final class Settings {
    public int port;
    public String token;
    public boolean platform;
    public Map<String, String> properties;
    public Collection<String> projectClasses;

    /** The classes of the JDK that get the fence; none for a JVM that may touch anything. */
    public Collection<String> fencedClasses;

    public List<String> includeTests;
    public List<String> excludeTests;
    public List<String> includeTags;
    public List<String> excludeTags;

    public void write(Wire.Out out) throws IOException {
        out.writeInt(port);
        out.text(token);
        out.writeBoolean(platform);
        out.map(properties, (value, to) -> to.text(value));
        out.texts(projectClasses);
        out.texts(fencedClasses);
        out.texts(includeTests);
        out.texts(excludeTests);
        out.texts(includeTags);
        out.texts(excludeTags);
    }

    public static Settings read(Wire.In in) throws IOException {
        Settings settings = new Settings();
        settings.port = in.readInt();
        settings.token = in.text();
        settings.platform = in.readBoolean();
        settings.properties = in.map(Wire.In::text);
        settings.projectClasses = in.texts();
        settings.fencedClasses = in.texts();
        settings.includeTests = in.texts();
        settings.excludeTests = in.texts();
        settings.includeTags = in.texts();
        settings.excludeTags = in.texts();
        return settings;
    }
}
