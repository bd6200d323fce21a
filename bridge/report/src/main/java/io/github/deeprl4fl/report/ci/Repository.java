package io.github.deeprl4fl.report.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;

/**
 * Where a report's files are in their repository, and on the web.
 *
 * @param prefix the build's root within the repository: empty, or ending in a slash
 * @param address of the commit's files, ending in a slash
 * @param linked the paths whose text is that commit's
 */
public record Repository(String prefix, String address, Set<String> linked) {
    public static final Repository NONE = unlinked("");

    public static Repository unlinked(String prefix) {
        return new Repository(prefix, "", Set.of());
    }

    /** From a path in the report to one in the repository. */
    public String path(String file) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : (prefix + file).split("/")) {
            if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
                names.removeLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    /** The path as a relative URI. */
    String uri(String file) {
        return URLEncoder.encode(path(file), UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%2F", "/");
    }

    public Optional<String> link(String file, int line) {
        return linked.contains(path(file)) ? Optional.of(address + uri(file) + "#L" + line) : Optional.empty();
    }
}
