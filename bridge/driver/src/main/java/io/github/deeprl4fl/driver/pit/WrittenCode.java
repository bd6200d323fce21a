package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.classes.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What one source file says where its compiled code jumps or calls. */
public final class WrittenCode {
    /** @param holdsWhen the operator that compares the jump's operands, or its one operand with 0 or null */
    public record Condition(String code, String holdsWhen) {}

    private final Statements statements = new Statements();
    private final Map<Integer, Statement> byLine = new HashMap<>();
    private final Source source;
    private final List<String> lines;

    public WrittenCode(Source source) {
        this.source = source;
        lines = source.text().map(text -> List.of(text.split("\n", -1))).orElse(List.of());
    }

    /** Empty unless it is known for sure. */
    public Optional<Condition> conditionOf(MethodNode method, JumpInsnNode jump, int line) {
        int index = method.instructions.indexOf(jump) + 1;
        Mutation place = new Mutation(null, line, null, index, null, List.of(index), null);
        return Branches.quotable(new Site(place, method, at(line), source.path().endsWith(".kt")))
                .map(condition -> new Condition(condition.code(), Branches.holdsWhen(condition)));
    }

    /** False for a call that the compiler added, such as one that boxes a number. */
    public boolean mayCall(String name, int line) {
        return !at(line).lacksCall(name);
    }

    private Statement at(int line) {
        return byLine.computeIfAbsent(line, any -> statements.at(source.path(), lines, line));
    }
}
