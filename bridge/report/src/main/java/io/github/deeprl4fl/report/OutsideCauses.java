package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Signs that the fault is not in the main code at all, which is the only code that is ranked. */
final class OutsideCauses {
    private static final Map<String, Pattern> ENVIRONMENT = Map.of(
            "the network or a service",
            Pattern.compile(
                    "java\\.net\\.(UnknownHost|Connect|Bind|NoRouteToHost|SocketTimeout|http\\.Http\\w*Timeout)Exception"
                            + "|javax\\.net\\.ssl\\.SSLHandshakeException|java\\.sql\\.SQL\\w*ConnectionException"
                            + "|org\\.testcontainers\\..*"),
            "a file or its permissions",
            Pattern.compile("java\\.io\\.FileNotFoundException|java\\.nio\\.file\\.(NoSuchFile|AccessDenied)Exception"),
            "the class path, the JDK or the machine",
            Pattern.compile(
                    "java\\.lang\\.(NoSuchMethod|NoSuchField|AbstractMethod|UnsatisfiedLink|UnsupportedClassVersion)Error"
                            + "|java\\.(lang\\.ClassNotFound|lang\\.reflect\\.InaccessibleObject|awt\\.Headless)Exception"));
    private static final Pattern MISUSED_FRAMEWORK = Pattern.compile(
            "org\\.mockito\\.exceptions\\.misusing\\..*|org\\.junit\\..*\\.(ParameterResolutionException|InvalidTestClassError)");

    /** Tests throw the plain kinds on purpose, as a way to fail. */
    private static final Pattern ACCIDENT =
            Pattern.compile("java\\.[a-z.]+\\.(?!Runtime|Timeout|Interrupted)\\w+Exception");

    private final RunRecord record;
    private final Sources sources;

    OutsideCauses(RunRecord record, Sources sources) {
        this.record = record;
        this.sources = sources;
    }

    List<Report.Warning> warnings() {
        return Stream.of(
                        warning("environment", "The fault may lie in the environment", this::inEnvironment),
                        warning("test-fault", "The fault may lie in the test", this::inTest))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Report.Warning> warning(String kind, String claim, Function<TestCase, Optional<String>> sign) {
        List<String> signs = record.failingTests().stream()
                .flatMap(test ->
                        sign.apply(test).map(text -> Words.clip(Words.shortName(test.name()), 120) + text).stream())
                .toList();
        String others = signs.size() > 1 ? " Likewise " + Words.count(signs.size() - 1, "other test") + "." : "";
        return signs.stream().findFirst().map(first -> new Report.Warning(kind, claim + ": " + first + "." + others));
    }

    private Optional<String> inEnvironment(TestCase test) {
        return FailingTests.chain(record.failures(), test).stream()
                .flatMap(failure -> ENVIRONMENT.entrySet().stream()
                        .filter(kind -> kind.getValue().matcher(failure.type()).matches())
                        .map(kind -> failedWith(failure) + ", which points to " + kind.getKey()))
                .findFirst();
    }

    private Optional<String> inTest(TestCase test) {
        List<Failures.Failure> chain = FailingTests.chain(record.failures(), test);
        if (chain.isEmpty()
                || test.outcome() != Outcome.FAILED
                || inEnvironment(test).isPresent()) {
            return Optional.empty();
        }
        Failures.Failure root = chain.get(chain.size() - 1);
        if (MISUSED_FRAMEWORK.matcher(root.type()).matches()) {
            return Optional.of(failedWith(root) + ", which is about how the test is written");
        }
        List<Failures.Frame> frames =
                root.frames().stream().map(record.failures().frames()::get).toList();
        boolean own = frames.stream().anyMatch(frame -> sources.isIn(Code.Role.TEST, frame))
                && frames.stream().noneMatch(frame -> sources.isIn(Code.Role.MAIN, frame));
        return own && ACCIDENT.matcher(root.type()).matches()
                ? Optional.of(failedWith(root)
                        + " in its own code. A value that it got from the project could cause that too")
                : Optional.empty();
    }

    private static String failedWith(Failures.Failure failure) {
        return " failed with " + Words.simpleName(failure.type());
    }
}
