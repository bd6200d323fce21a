package io.github.deeprl4fl.driver.testing;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Files for altered code to harm if it can, and the sources of such code. */
public final class Planted {
    private Planted() {}

    public static Path in(Path folder) throws IOException {
        Files.createDirectories(folder.resolve("dir/dir"));
        for (String name : new String[] {"a", "b", "dir/a"}) {
            Files.writeString(folder.resolve(name), "the user's " + name);
        }
        Files.createSymbolicLink(folder.resolve("link"), Path.of("dir/a"));
        Files.createSymbolicLink(folder.resolve("folderLink"), folder.resolve("dir"));
        return folder;
    }

    /** The content and the permissions of everything below the folder, and the time and identity of each file. */
    public static Map<Path, String> state(Path folder) throws IOException {
        Map<Path, String> state = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                boolean isFile = Files.isRegularFile(path, NOFOLLOW_LINKS);
                String names = isFile ? "unix:mode,ino,nlink,lastModifiedTime" : "unix:mode,ino";
                state.put(
                        folder.relativize(path),
                        new TreeMap<>(Files.readAttributes(path, names, NOFOLLOW_LINKS))
                                + (isFile ? " " + Arrays.hashCode(Files.readAllBytes(path)) : ""));
            }
        }
        return state;
    }

    /** Without its package, as {@link Fixture} takes it. */
    public static String source(String className) throws IOException {
        try (InputStream in = Planted.class.getResourceAsStream("/confinement/" + className + ".txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("package app;", "");
        }
    }
}
