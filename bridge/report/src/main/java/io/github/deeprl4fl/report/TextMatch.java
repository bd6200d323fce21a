package io.github.deeprl4fl.report;

import com.google.gson.annotations.SerializedName;
import java.util.List;

/** What a method and a failing test have in common as text, in words. */
final class TextMatch {
    private static final int LONGEST_WORD = 40;

    private TextMatch() {}

    record SharedWords(List<String> words, TestPart inTest, MethodPart inMethod) {
        String sentence(String test) {
            List<String> quoted = words.stream()
                    .map(word -> "`" + Words.clip(word, LONGEST_WORD) + "`")
                    .toList();
            int last = quoted.size() - 1;
            String listed = last == 0
                    ? "word " + quoted.get(0)
                    : "words " + String.join(", ", quoted.subList(0, last)) + " and " + quoted.get(last);
            return inMethod.subject + " the " + listed + " with " + inTest.phrase.formatted(test) + ".";
        }
    }

    enum TestPart {
        @SerializedName("name")
        NAME("the name of %s"),
        @SerializedName("source")
        SOURCE("the code of %s"),
        @SerializedName("failure")
        FAILURE("the message or stack trace of %s"),
        @SerializedName("assertion")
        ASSERTION("the line at which %s stopped");

        private final String phrase;

        TestPart(String phrase) {
            this.phrase = phrase;
        }
    }

    enum MethodPart {
        @SerializedName("name")
        NAME("Its class and name share"),
        @SerializedName("bare-name")
        BARE_NAME("Its name shares"),
        @SerializedName("classes")
        CLASSES("The types that it uses share"),
        @SerializedName("calls")
        CALLS("The methods that it calls share"),
        @SerializedName("variables")
        VARIABLES("Its variables share"),
        @SerializedName("comments")
        COMMENTS("Its comments share"),
        @SerializedName("literals")
        LITERALS("Its strings share"),
        @SerializedName("statements")
        STATEMENTS("Its code shares");

        private final String subject;

        MethodPart(String subject) {
            this.subject = subject;
        }
    }

    enum Relation {
        @SerializedName("called-in-test")
        CALLED_IN_TEST("A method of this name is called by %s."),
        @SerializedName("called-in-assertion")
        CALLED_IN_ASSERTION("A method of this name is called on the line at which %s stopped."),
        @SerializedName("class-in-test")
        CLASS_IN_TEST("Its class is named in %s."),
        @SerializedName("tested-class")
        TESTED_CLASS("The class of %s is named after its class."),
        @SerializedName("same-package")
        SAME_PACKAGE("It is in the same package as %s."),
        @SerializedName("quoted")
        QUOTED("One of its strings is in the message of %s."),
        @SerializedName("names-value")
        NAMES_VALUE("It holds a value or an exception that %s names."),
        @SerializedName("class-alike")
        CLASS_ALIKE("A method of its class is named much like %s.");

        private final String sentence;

        Relation(String sentence) {
            this.sentence = sentence;
        }

        String sentence(String test) {
            return sentence.formatted(test);
        }
    }
}
