package io.github.deeprl4fl.driver.pit;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;

/**
 * Whole lines of source that hold one or more whole statements or block headers, as the core library parsed them.
 *
 * @param conditions in the order in which they are evaluated; empty if they may not pair up with the compiled jumps
 * @param operators without signs and the brackets of type arguments
 * @param calls the names of the methods that it calls or refers to, and of the classes that it creates
 */
record Statement(
        int line,
        int endLine,
        List<Condition> conditions,
        List<String> operators,
        List<Literal> literals,
        List<String> calls) {

    static final Statement UNKNOWN = new Statement(0, -1, List.of(), List.of(), List.of(), List.of());

    /**
     * What compiles to one jump.
     *
     * @param operator that of a comparison, or null for a boolean that is tested
     * @param code null if it cannot be quoted
     */
    record Condition(String operator, String code) {}

    /**
     * A number with its sign, a character or a boolean.
     *
     * @param number null unless it is written in plain decimal digits
     * @param after the operator of which it is the right operand, or null
     */
    record Literal(String text, BigDecimal number, String after) {}

    boolean spans(int number) {
        return number >= line && number <= endLine;
    }

    int countOperator(String operator) {
        return Collections.frequency(operators, operator);
    }

    long countLiteral(String text) {
        return literals.stream().filter(literal -> literal.text().equals(text)).count();
    }

    /** False if the source is unknown. */
    boolean lacksCall(String name) {
        return this != UNKNOWN && !calls.contains(name);
    }
}
