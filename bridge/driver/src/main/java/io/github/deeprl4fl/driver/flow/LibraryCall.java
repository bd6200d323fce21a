package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.agent.flow.Calls;
import io.github.deeprl4fl.agent.flow.Calls.Effect;
import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * What a call does if it goes to the JDK or a library, as far as its name and types tell.
 *
 * @param changed a bit for each position whose object it may change; the receiver, if there is one, is at 0
 */
record LibraryCall(Effect effect, int flags, int changed) {
    private static final Pattern IMMUTABLE = Pattern.compile("java/(lang/(String|Object|Class\\w*|Enum|Integer|Long"
            + "|Short|Byte|Character|Boolean|Double|Float|Number|Comparable|CharSequence|Runnable|reflect/.*)|math/.*|time/.*"
            + "|io/File|net/UR[IL]|nio/(file/Path|charset/Charset)|util/(regex/Pattern|Locale|Optional\\w*|Comparator"
            + "|function/.*|concurrent/Callable))|kotlin/jvm/functions/.*|.*Log(ger)?");
    private static final Pattern ONLY_READS =
            Pattern.compile("(get(?!And)|is|has|to|contains|index|lastIndex|char|codePoint|compareTo|equals|forEach"
                    + "|peek|find(?=[A-Z])|sub(?=string|Sequence))([A-Z].*|string)?|hashCode|size|length|capacity|remaining|available|before|after|group"
                    + "|start|end|(int|long|short|byte|double|float|boolean)Value");
    private static final Pattern SETS_FIELDS = Pattern.compile("(set|write|copy|populate|inject).*|(init|open)Mocks");
    private static final Pattern BOX =
            Pattern.compile("java/lang/(Integer|Long|Short|Byte|Character|Boolean|Double|Float|Number)");
    private static final Pattern COLLECTION =
            Pattern.compile("java/(lang/(Iterable|ThreadLocal)|util/(concurrent/)?(\\w*"
                    + "(Collection|List|Queue|Deque|Iterator|Enumeration|Map|Map\\$Entry)|(?!Bit)\\w*Set|Vector|Stack|Hashtable"
                    + "|atomic/AtomicReference))");
    private static final Pattern KEYED = Pattern.compile(".*(Map|Hashtable|ThreadLocal|AtomicReference)");
    private static final Pattern STORES =
            Pattern.compile("(add|offer|push|put|set)(First|Last|Element|IfAbsent|Value)?");
    private static final Pattern FETCHES = Pattern.compile("(get|peek)(First|Last|Key|Value|OrDefault)?|next(Element)?"
            + "|previous|element(At)?|(first|last)(Element|Key)?");
    private static final Pattern REMOVES = Pattern.compile("(remove|poll)(First|Last)?|pop|take");
    private static final Pattern COUNTS =
            Pattern.compile("size|isEmpty|empty|has(Next|Previous|MoreElements)|containsKey");
    private static final Pattern VIEWS = Pattern.compile("(list|descending)?[iI]terator|(entry|key)Set|values|elements"
            + "|keys|sub(List|Map|Set)|(head|tail)(Map|Set)");
    private static final Pattern MAKES_VIEW =
            Pattern.compile("java/util/Collections\\.(unmodifiable|synchronized|checked)"
                    + "\\w+|java/util/Arrays\\.asList|java/nio/\\w+Buffer\\.wrap");
    private static final Pattern STREAM = Pattern.compile("Ljava/io/\\w*(Writer|Reader|Stream);");
    private static final Pattern PASSES_ON = Pattern.compile("java/util/(Objects\\.requireNonNull|Optional\\.(of"
            + "|ofNullable|get|orElseThrow))|.*\\.(assertThat|then|checkNotNull)");
    private static final Pattern FILLED =
            Pattern.compile(STREAM + "|Ljava/(lang/(Appendable|StringBu\\w+)|text/\\w+Position|nio/\\w+Buffer);");
    private static final Pattern FILLS_AN_ARRAY =
            Pattern.compile("read\\w*|get(Chars|Bytes)?|toArray|nextBytes|inflate|deflate|digest|doFinal|toChars");
    private static final Pattern CHANGES_ITS_FIRST = Pattern.compile(
            "java/util/(Arrays|Collections)\\.(fill|sort|parallelSort|setAll|addAll|reverse|shuffle|swap|rotate|copy)");

    private static final Pattern KEEPS_TEXT = Pattern.compile("toString|trim|strip(Leading|Trailing)?");
    private static final Pattern APPENDS =
            Pattern.compile("append(CodePoint)?|write|print(f|ln)?|format|flush|close|ensureCapacity");

    private static final int ARRAYCOPY_TARGET = 2;

    /** @param owner the library's class; that of the call may be a subclass in the project */
    static LibraryCall of(MethodInsnNode call, String owner) {
        boolean isOfJdk = owner.startsWith("java/") || owner.startsWith("[");
        int flags = isOfJdk || Assertions.isPlain(owner) ? 0 : Calls.SEES_FIELDS;
        Type[] parameters = Type.getArgumentTypes(call.desc);
        boolean hasReceiver = MethodFlow.hasReceiver(call);
        if (hasReceiver && COLLECTION.matcher(owner).matches()) {
            Effect effect = ofCollection(call, owner, parameters);
            if (effect != null) {
                return new LibraryCall(
                        effect,
                        owner.endsWith("Set")
                                ? Calls.STORES_KEY
                                : KEYED.matcher(owner).matches() ? Calls.HAS_KEYS : 0,
                        0);
            }
        }
        Effect effect = special(call, owner, parameters, hasReceiver);
        if (effect != null) {
            return new LibraryCall(effect, flags, 0);
        }
        boolean isMutable = hasReceiver && !IMMUTABLE.matcher(owner).matches();
        boolean onlyReads = ONLY_READS.matcher(call.name).matches() && !owner.startsWith("java/nio/");
        int changed = isMutable && !onlyReads ? 1 : 0;
        for (int at = 0; at < parameters.length; at++) {
            // A library's method that returns nothing is there for what it does to its objects.
            boolean isForItsEffect = flags == Calls.SEES_FIELDS && call.desc.endsWith("V") && isMutable;
            if (changesArgument(owner + "." + call.name, call.name, parameters[at], at)
                    || isForItsEffect && parameters[at].getSort() == Type.OBJECT) {
                changed |= 1 << at + (hasReceiver ? 1 : 0);
            }
        }
        boolean keepsText = hasReceiver && KEEPS_TEXT.matcher(call.name).matches();
        boolean gets = isMutable && (call.name.startsWith("get") || !isOfJdk)
                || keepsText && !BOX.matcher(owner).matches();
        flags |= !hasReceiver && !isOfJdk && SETS_FIELDS.matcher(call.name).matches() ? Calls.SETS_FIELDS : 0;
        flags |= keepsText ? Calls.KEEPS_TEXT : 0;
        flags |= APPENDS.matcher(call.name).matches() ? Calls.APPENDS : 0;
        flags |= FILLED.matcher(call.desc.substring(0, call.desc.indexOf(')'))).find() ? Calls.KEEPS_OUTPUT : 0;
        return new LibraryCall(gets ? Effect.GETS : Effect.COMPUTES, flags, changed);
    }

    static boolean boxes(MethodInsnNode call) {
        return call.name.equals("valueOf")
                && call.desc.charAt(2) == ')'
                && BOX.matcher(call.owner).matches();
    }

    private static Effect ofCollection(MethodInsnNode call, String owner, Type[] parameters) {
        boolean takesElement = parameters.length > 0 && parameters[parameters.length - 1].getSort() == Type.OBJECT;
        if (takesElement && STORES.matcher(call.name).matches()) {
            return Effect.STORES;
        }
        if (FETCHES.matcher(call.name).matches()) {
            return KEYED.matcher(owner).matches() && call.name.startsWith("get") ? Effect.LOOKS_UP : Effect.FETCHES;
        }
        if (REMOVES.matcher(call.name).matches()) {
            return Effect.REMOVES;
        }
        if (COUNTS.matcher(call.name).matches() || call.name.equals("contains") && owner.endsWith("Set")) {
            return Effect.COUNTS;
        }
        return VIEWS.matcher(call.name).matches() ? Effect.WRAPS : call.name.equals("clear") ? Effect.CLEARS : null;
    }

    private static Effect special(MethodInsnNode call, String owner, Type[] parameters, boolean hasReceiver) {
        String name = owner + "." + call.name;
        boolean unboxes = hasReceiver && BOX.matcher(owner).matches() && call.name.endsWith("Value");
        if (unboxes || PASSES_ON.matcher(name).matches() && parameters.length == (hasReceiver ? 0 : 1)) {
            return Effect.PASSES_ON;
        }
        if (MAKES_VIEW.matcher(name).matches()) {
            return Effect.WRAPS;
        }
        if (owner.equals("java/lang/reflect/Field") && call.desc.startsWith("(Ljava/lang/Object;")) {
            return call.name.startsWith("get")
                    ? Effect.READS_FIELD
                    : call.name.startsWith("set") ? Effect.WRITES_FIELD : null;
        }
        if (owner.contains("Future") && call.name.matches("get|join")) {
            return Effect.AWAITS;
        }
        if (owner.startsWith("java/lang/StringBu")
                && call.name.equals("setLength")
                && call.getPrevious() != null
                && call.getPrevious().getOpcode() == Opcodes.ICONST_0) {
            return Effect.CLEARS;
        }
        return hasReceiver && call.name.equals("clone") && parameters.length == 0 ? Effect.CLONES : null;
    }

    private static boolean changesArgument(String fullName, String name, Type type, int at) {
        return FILLED.matcher(type.getDescriptor()).matches() && !fullName.startsWith("java/lang/String")
                || type.getSort() == Type.ARRAY && FILLS_AN_ARRAY.matcher(name).matches()
                || at == 0 && CHANGES_ITS_FIRST.matcher(fullName).matches()
                || at == ARRAYCOPY_TARGET && fullName.equals("java/lang/System.arraycopy");
    }

    /** The positions of the objects that it may change, in any way. */
    IntStream targets() {
        boolean changesReceiver = effect == Effect.STORES || effect == Effect.REMOVES || effect == Effect.CLEARS;
        return BitSet.valueOf(new long[] {changesReceiver ? 1 : changed}).stream();
    }
}
