package io.github.deeprl4fl.engine;

import java.util.List;
import java.util.Set;

/**
 * The tokens of one line of Java that bear on what the code does: no comment, import, annotation, access modifier or
 * {@code final}.
 *
 * @param depth how many braces are open as the line starts
 * @param startsInCode whether it starts in a method or an initializer, and not among a type's members
 * @param declaresApi whether it declares something public or protected that overrides nothing
 * @param isBareVariable whether it only declares one variable, with no value
 */
public record CodeLine(
        int number, List<String> tokens, int depth, boolean startsInCode, boolean declaresApi, boolean isBareVariable) {
    private static final Set<String> SCAFFOLD = Set.of("{", "}", ";", "else", "try", "finally", "do");

    /** For comparing lines. A brace that opens a block at the line's end is a matter of style. */
    public List<String> key() {
        int last = tokens.size() - 1;
        return last > 0 && tokens.get(last).equals("{") ? tokens.subList(0, last) : tokens;
    }

    /** Whether it holds nothing that runs. */
    public boolean isScaffold() {
        return SCAFFOLD.containsAll(tokens) || startsInCode && isBareVariable;
    }
}
