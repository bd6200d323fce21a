package io.github.deeprl4fl.cli.mine;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The tokens of one line of Java that bear on what the code does.
 *
 * @param depth how many braces are open as the line starts
 * @param startsInCode whether it starts in a method or an initializer, and not among a type's members
 * @param declaresApi whether it declares something public or protected that overrides nothing
 */
record CodeLine(int number, List<String> tokens, int depth, boolean startsInCode, boolean declaresApi) {
    private static final Set<String> SCAFFOLD = Set.of("{", "}", ";", "else", "try", "finally", "do");
    private static final Pattern BARE_VARIABLE = Pattern.compile(
            "(?!(?:return|throw|break|continue|assert|yield|else|instanceof) )\\w+(?: \\. \\w+)*+(?: <.* >)?(?: \\[ ])*+ \\w+ ;");

    /** For comparing lines. A brace that opens a block at the line's end is a matter of style. */
    List<String> key() {
        int last = tokens.size() - 1;
        return last > 0 && tokens.get(last).equals("{") ? tokens.subList(0, last) : tokens;
    }

    /** Whether it holds nothing that runs. */
    boolean isScaffold() {
        return SCAFFOLD.containsAll(tokens)
                || startsInCode
                        && BARE_VARIABLE.matcher(String.join(" ", tokens)).matches();
    }
}
