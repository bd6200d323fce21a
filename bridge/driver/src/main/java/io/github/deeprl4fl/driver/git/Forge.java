package io.github.deeprl4fl.driver.git;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The services whose pages we link to, with the variables that their CI sets. */
enum Forge {
    GITHUB("github.com", "/blob/", "GITHUB_SERVER_URL", "GITHUB_REPOSITORY", "GITHUB_SHA", "GITHUB_WORKSPACE"),
    GITLAB("gitlab.com", "/-/blob/", "CI_SERVER_URL", "CI_PROJECT_PATH", "CI_COMMIT_SHA", "CI_PROJECT_DIR");

    // A link is put together from these groups alone, so that no user name, password or query can get into it.
    private static final String PROJECT = "[\\w.-]+/[\\w./-]+?";
    private static final Pattern SERVER = Pattern.compile("(https?://)(?:.*@)?(([\\w.-]+)(?::\\d+)?(/[\\w./-]+?)?)/?");
    private static final Pattern REMOTE = Pattern.compile(
            "(?:[a-z+]+://(?:.*@)?([\\w.-]+)(?::\\d+)?/|(?:[^/]*@)?([\\w.-]+):/?)(" + PROJECT + ")(?:\\.git)?/?");

    private final String publicHost;
    private final String blob;
    private final String serverVariable;
    private final String projectVariable;
    private final String commitVariable;
    private final String folderVariable;

    Forge(String publicHost, String blob, String server, String project, String commit, String folder) {
        this.publicHost = publicHost;
        this.blob = blob;
        this.serverVariable = server;
        this.projectVariable = project;
        this.commitVariable = commit;
        this.folderVariable = folder;
    }

    /** The commit that this service's CI is building. */
    Optional<String> commit(Map<String, String> environment) {
        return Optional.ofNullable(environment.get(commitVariable)).filter(id -> id.matches("\\p{XDigit}{7,64}"));
    }

    /** Where this service's CI put the repository. */
    Optional<Path> folder(Map<String, String> environment) {
        try {
            return Optional.ofNullable(environment.get(folderVariable))
                    .map(Path::of)
                    .filter(Path::isAbsolute);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** The address of the files of the commit that this service's CI is building. */
    Optional<String> files(Map<String, String> environment) {
        Matcher server = server(environment);
        String project = environment.getOrDefault(projectVariable, "");
        return commit(environment)
                .filter(commit -> server.matches() && project.matches(PROJECT))
                .map(commit -> server.group(1) + server.group(2) + "/" + project + blob + commit + "/");
    }

    /** The address of a commit's files, if the remote is on this service. */
    Optional<String> files(String remoteUrl, String commit, Map<String, String> environment) {
        Matcher remote = REMOTE.matcher(remoteUrl);
        if (!remote.matches()) {
            return Optional.empty();
        }
        String host = remote.group(remote.group(1) == null ? 2 : 1).toLowerCase(Locale.ROOT);
        String rest = "/" + remote.group(3) + blob + commit + "/";
        Matcher server = server(environment);
        if (server.matches() && server.group(4) == null && host.equalsIgnoreCase(server.group(3))) {
            return Optional.of(server.group(1) + server.group(2) + rest);
        }
        return host.equals(publicHost) ? Optional.of("https://" + host + rest) : Optional.empty();
    }

    private Matcher server(Map<String, String> environment) {
        return SERVER.matcher(environment.getOrDefault(serverVariable, "https://" + publicHost));
    }
}
