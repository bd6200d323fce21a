package io.github.deeprl4fl.cli.mine;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a commit's message says of it, in English. In doubt it says nothing, and the tests decide. */
final class Messages {
    /** A ticket's name, such as {@code [CSV-12]} or {@code #34:}. */
    private static final String TICKET = "(?:\\W*(?:issue ?)?(?:[a-z]+-|#)\\d+)*\\W*";

    private static final Pattern REVERT = words("(?:\\w+(?:\\([^)]*\\))?:)?" + TICKET + "revert(s|ed|ing)?");
    private static final Pattern REVERTED = Pattern.compile("This reverts commit ([0-9a-f]{40,64})");
    private static final Pattern DECLARED_NO_FIX =
            Pattern.compile("(?i)(feat|feature|refactor|perf|style|docs)(\\([^)]*\\))?!?:");
    private static final Pattern NO_FIX = words(TICKET
            + "(add(s|ed|ing)?(?! (\\S+ ){0,2}test)|implement(s|ed|ing)?|introduc(e|es|ed|ing)|support(s|ed)?"
            + "|new feature|refactor(s|ed|ing)?|renam(e|es|ed|ing)|clean(ed)? ?up|simplif(y|ies|ied)"
            + "|deprecat(e|es|ed)|(re)?format(ted|ting)|optimi[sz](e|es|ed))");
    private static final Pattern FIX = words("fix(es|ed|ing)?|bugs?|bugfix|defect|regression|npe|\\w*exception|errors?"
            + "|crash\\w*|incorrect\\w*|wrong\\w*|broken|overflow|missing|checks?|guard|prevent\\w*|avoid\\w*");
    private static final Pattern RED_BUILD =
            words("(fail\\w*|broken|fix\\w*)( \\S+){0,2} (tests?|build)|(tests?|build) (fail\\w*|break\\w*)");

    private Messages() {}

    private static Pattern words(String alternatives) {
        return Pattern.compile("(?i)(?<!\\w)(?:" + alternatives + ")\\b");
    }

    static boolean isRevert(Commit commit) {
        return REVERT.matcher(commit.subject()).lookingAt()
                || revertedBy(commit).findAny().isPresent();
    }

    static Stream<String> revertedBy(Commit commit) {
        return REVERTED.matcher(commit.message()).results().map(match -> match.group(1));
    }

    static boolean isFeatureOrRefactoring(Commit commit) {
        return DECLARED_NO_FIX.matcher(commit.subject()).lookingAt()
                || NO_FIX.matcher(commit.subject()).lookingAt()
                        && !FIX.matcher(commit.message()).find();
    }

    /** Such a commit needs no new test: an old one shows the bug. */
    static boolean mendsTests(Commit commit) {
        return RED_BUILD.matcher(commit.subject()).find();
    }
}
