package io.github.deeprl4fl.driver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Takes the driver's place: prints what it was given, then acts as the variable {@code SCRIPT} says. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws Exception {
        Path request = Path.of(arguments[0]);
        System.out.println("pid=" + ProcessHandle.current().pid());
        System.out.println("file=" + request);
        System.out.println("permissions=" + PosixFilePermissions.toString(Files.getPosixFilePermissions(request)));
        System.out.println("request=" + Files.readString(request));
        System.out.println("classPath=" + System.getProperty("java.class.path").replace("\n", "<newline>"));
        System.out.println("folder=" + System.getProperty("user.dir"));
        System.out.println("heap=" + (Runtime.getRuntime().maxMemory() >> 20));
        System.out.println("cache=" + System.getenv("DEEPRL4FL_CACHE"));
        System.out.println("locale=" + System.getenv("LC_ALL"));
        System.out.println("userLocale=" + System.getenv("DEEPRL4FL_USER_LC_ALL"));
        System.out.println("threads=" + System.getenv("OPENBLAS_NUM_THREADS"));
        System.out.println("userThreads=" + System.getenv("DEEPRL4FL_USER_OPENBLAS_NUM_THREADS"));
        switch (System.getenv().getOrDefault("SCRIPT", "")) {
            case "fail" -> {
                System.err.println("Running tests");
                System.err.println("error: budget must be a time such as 60s.");
                System.exit(2);
            }
            case "crash" -> Runtime.getRuntime().halt(3);
            case "hang" -> Thread.currentThread().join();
            default -> System.err.println("done");
        }
    }
}
