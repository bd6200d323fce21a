package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.agent.flow.Calls;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What is known of test frameworks, such as which argument of an assertion is the actual value. */
final class Assertions {
    private static final Pattern MESSAGE_FIRST =
            Pattern.compile("org/junit/Assert|junit/framework/(Assert|TestCase)|org/testng/AssertJUnit");
    private static final Pattern MESSAGE_LAST =
            Pattern.compile("org/junit/jupiter/api/Assertions|kotlin/test/AssertionsKt");
    private static final String ACTUAL_FIRST = "org/testng/Assert";
    private static final String HAMCREST = "org/hamcrest/MatcherAssert";
    private static final Pattern FLUENT = Pattern.compile("org/assertj/.*Assert|com/google/common/truth/.*Subject");
    private static final Pattern OF_ONE = Pattern.compile("assert(True|False|Null|NotNull)(\\$default)?");
    private static final Pattern OF_TWO = Pattern.compile("assert(Not)?(Equals|Same)(\\$default)?");
    private static final Pattern OF_A_THROW =
            Pattern.compile("(assert|expect)Throws\\w*|assertThatThrownBy|isThrownBy|assertFails\\w*|shouldHaveThrown");

    private static final Pattern TEAR_DOWN = Pattern.compile("Lorg/(junit|testng)/(.*/)?After(Each|Method)?;");
    private static final Pattern TEAR_DOWN_NAME = Pattern.compile("tearDown|after(Each|TestExecution)?|cleanup");

    private Assertions() {}

    /** Whether the class compares values only through their own methods. */
    static boolean isPlain(String owner) {
        return MESSAGE_FIRST.matcher(owner).matches()
                || MESSAGE_LAST.matcher(owner).matches()
                || owner.equals(ACTUAL_FIRST);
    }

    /** As {@link Calls} has them. */
    static int flagsOf(MethodInsnNode call, boolean isInTry) {
        if (OF_A_THROW.matcher(call.name).matches() || isInTry && call.name.startsWith("fail")) {
            return Calls.EXPECTS_THROW;
        }
        return call.name.startsWith("assertEquals") || call.name.equals("isEqualTo") ? Calls.COMPARES : 0;
    }

    static boolean isTearDown(MethodNode method) {
        return TEAR_DOWN_NAME.matcher(method.name).matches()
                || method.visibleAnnotations != null
                        && method.visibleAnnotations.stream()
                                .anyMatch(annotation ->
                                        TEAR_DOWN.matcher(annotation.desc).matches());
    }

    static int positionOfActual(MethodInsnNode call, String owner) {
        Type[] parameters = Type.getArgumentTypes(call.desc);
        if (MethodFlow.hasReceiver(call)) {
            return FLUENT.matcher(owner).matches() ? 0 : Calls.NO_POSITION;
        }
        if (call.name.equals("assertThat") && parameters.length > 1 && (owner.equals(HAMCREST) || isPlain(owner))) {
            return parameters.length == 2 && parameters[1].getSort() == Type.BOOLEAN ? 1 : parameters.length - 2;
        }
        int values = OF_ONE.matcher(call.name).matches()
                ? 1
                : OF_TWO.matcher(call.name).matches() ? 2 : 0;
        if (values == 0 || !isPlain(owner)) {
            return Calls.NO_POSITION;
        }
        boolean startsWithMessage = MESSAGE_FIRST.matcher(owner).matches()
                && parameters.length > values
                && parameters[0].equals(Type.getType(String.class));
        return owner.equals(ACTUAL_FIRST) ? 0 : startsWithMessage ? values : values - 1;
    }
}
