package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.TestName;
import java.util.BitSet;

/** Tests with a common set-up, such as a class or the rows of one method. Each of them ran the set-up's lines. */
final class Group {
    final TestName name;
    final BitSet lines = new BitSet();
    final BitSet initializers = new BitSet();

    /** Until its first member starts. */
    boolean settingUp = true;

    Group(TestName name) {
        this.name = name;
    }

    void include(Group other) {
        lines.or(other.lines);
        initializers.or(other.initializers);
    }
}
