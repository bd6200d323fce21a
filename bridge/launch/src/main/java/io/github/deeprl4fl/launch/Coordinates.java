package io.github.deeprl4fl.launch;

/** A jar in a Maven repository. Each build tool fetches it in its own way. */
public final class Coordinates {
    public final String group;
    public final String name;
    public final String version;

    /** Empty for the main jar. */
    public final String classifier;

    public Coordinates(String group, String name, String version) {
        this(group, name, version, "");
    }

    public Coordinates(String group, String name, String version, String classifier) {
        this.group = group;
        this.name = name;
        this.version = version;
        this.classifier = classifier;
    }

    /** Where the jar lies under a repository's root. */
    public String repositoryPath() {
        String file = name + "-" + version + (classifier.isEmpty() ? "" : "-" + classifier) + ".jar";
        return String.join("/", group.replace('.', '/'), name, version, file);
    }

    /** {@code group:name:version}, then {@code :classifier} if there is one. */
    @Override
    public String toString() {
        return group + ":" + name + ":" + version + (classifier.isEmpty() ? "" : ":" + classifier);
    }
}
