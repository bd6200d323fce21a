package io.github.deeprl4fl.report.html;

import static io.github.deeprl4fl.report.html.Html.tag;

import io.github.deeprl4fl.record.Values;
import io.github.deeprl4fl.report.RecordedValue;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The values beside one line: the telling ones in view, and the rest folded away under their names. */
final class ValueList {
    private static final int IN_VIEW = 4;
    private static final int CHARACTERS_IN_VIEW = 150;
    private static final int ALWAYS_FITS = 25;
    private static final int LONGEST_PLAIN_VALUE = 70;
    private static final int LONGEST_SUMMARY = 50;

    /** All that is known of an object whose content could not be read. */
    private static final Pattern CLASS_NAME = Pattern.compile("(?!NaN$|Infinity$)[A-Z][a-z][\\w$]*");

    private ValueList() {}

    static Html of(List<RecordedValue> all) {
        List<RecordedValue> values =
                all.stream().filter(value -> !isSaidByCondition(value, all)).toList();
        List<RecordedValue> inView = inView(values);
        List<RecordedValue> folded =
                values.stream().filter(value -> !inView.contains(value)).toList();
        List<Html> shown =
                values.stream().filter(inView::contains).map(ValueList::item).toList();
        return tag("ul.values", shown, folded.isEmpty() ? null : fold(folded));
    }

    private static boolean isSaidByCondition(RecordedValue value, List<RecordedValue> all) {
        return value.kind() == Values.Kind.RESULT
                && all.stream()
                        .anyMatch(other -> other.kind() == Values.Kind.CONDITION
                                && (other.name().equals(value.name())
                                        || other.name().endsWith("." + value.name()))
                                && other.text().equals(value.text()));
    }

    private static List<RecordedValue> inView(List<RecordedValue> values) {
        List<RecordedValue> inView = new ArrayList<>();
        int characters = 0;
        for (RecordedValue value : values.stream()
                .filter(each -> leads(each) || isQuickToRead(each))
                .sorted(Comparator.comparing(each -> !leads(each)))
                .toList()) {
            int length = value.name().length()
                    + value.text().length()
                    + (value.isDifferent() ? value.passing().text().length() : 0);
            boolean fits = length <= ALWAYS_FITS || characters + length <= CHARACTERS_IN_VIEW;
            if (inView.isEmpty() || inView.size() < IN_VIEW && fits) {
                inView.add(value);
                characters += length;
            }
        }
        return inView;
    }

    private static boolean leads(RecordedValue value) {
        return value.isDifferent() || value.kind() == Values.Kind.RETURN || value.kind() == Values.Kind.CONDITION;
    }

    private static boolean isQuickToRead(RecordedValue value) {
        return value.text().length() <= LONGEST_PLAIN_VALUE
                && !CLASS_NAME.matcher(value.value()).matches();
    }

    private static Html fold(List<RecordedValue> values) {
        String names = values.stream().map(RecordedValue::name).distinct().collect(Collectors.joining(", "));
        Html summary = tag("summary", oneLine(Words.clip(names, LONGEST_SUMMARY)));
        List<Html> items = values.stream().map(ValueList::item).toList();
        return tag("li.folded", tag("details", summary, tag("ul.values", items)));
    }

    private static Html item(RecordedValue value) {
        Html name = switch (value.kind()) {
            case RETURN -> tag("i", "returns ");
            case CONDITION -> Html.of(oneLine(value.name()), tag("i", " is "));
            default -> Html.of(oneLine(value.name()), " = ");
        };
        Html own = tag("samp", name, tag("b", oneLine(value.text())));
        if (!value.isDifferent()) {
            return tag("li", own);
        }
        return tag(
                "li.differs",
                own,
                " ",
                tag("span", "passing: ", tag("samp", oneLine(value.passing().text()))));
    }

    private static String oneLine(String text) {
        return text.replace("\r", "\\r").replace("\n", "\\n").replace("\t", "\\t");
    }
}
