package io.github.deeprl4fl.agent.flow;

import io.github.deeprl4fl.agent.flow.Snapshot.Form;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Takes snapshots without running any of the user's code. So it goes by an object's exact class: a subclass could
 * override anything, and a wrapper or a sorted view could call what it wraps.
 */
public final class Snapshots {
    /** More than the report shows, so that a secret is not cut before it is masked. */
    private static final int MOST_CHARACTERS = 400;

    private static final int MOST_PARTS = 6;
    private static final int DEPTH = 2;
    private static final int MOST_BITS = 1000;

    private static final Pattern PRINTS_ITSELF = Pattern.compile("java\\.(time\\.[A-Z]\\w+|util\\.(UUID|Locale|Currency"
            + "|Optional(Int|Long|Double)|concurrent\\.atomic\\.Atomic(Integer|Long|Boolean)))");
    private static final Pattern PRINTS_A_STRING =
            Pattern.compile("java\\.(net\\.URI|io\\.File|util\\.regex\\.Pattern)|sun\\.nio\\.fs\\.\\w+Path");
    private static final Pattern OWNS_ITS_ELEMENTS = Pattern.compile("java\\.util\\.(ArrayList|LinkedList|ArrayDeque"
            + "|PriorityQueue|(Linked)?Hash(Set|Map)|TreeMap|EnumMap|RegularEnumSet|Arrays\\$ArrayList"
            + "|Collections\\$(Empty|Singleton)(List|Set|Map)|ImmutableCollections\\$(List|Set|Map)(12?|N)"
            + "|concurrent\\.(ConcurrentHashMap|CopyOnWriteArrayList))");

    private static final class Type {
        final String name;
        final boolean printsItself;
        final boolean printsAString;
        final boolean ownsItsElements;

        /** Null until they are needed. */
        volatile List<Field> fields;

        volatile boolean mayBeAMock;

        Type(Class<?> type) {
            name = simpleName(type);
            printsItself = PRINTS_ITSELF.matcher(type.getName()).matches();
            printsAString = PRINTS_A_STRING.matcher(type.getName()).matches();
            ownsItsElements = OWNS_ITS_ELEMENTS.matcher(type.getName()).matches();
        }
    }

    private static final ClassValue<Type> TYPES = new ClassValue<Type>() {
        @Override
        protected Type computeValue(Class<?> type) {
            return new Type(type);
        }
    };

    private Snapshots() {}

    /** Its objects are only named from now on. */
    public static void distrust(Class<?> type) {
        TYPES.get(type).mayBeAMock = true;
    }

    static boolean mayBeAMock(Object value) {
        return TYPES.get(value.getClass()).mayBeAMock;
    }

    /** Whether it is a value that cannot change, and holds no other. */
    static boolean isPlain(Object value) {
        return value == null
                || value instanceof String
                || isBox(value)
                || value instanceof Enum
                || value instanceof Class
                || value.getClass() == BigDecimal.class
                || value.getClass() == BigInteger.class;
    }

    static boolean isSmallAndPlain(Object value) {
        return value instanceof String
                ? ((String) value).length() <= MOST_CHARACTERS
                : value == null || isBox(value) || value instanceof Enum;
    }

    private static boolean isBox(Object value) {
        return value instanceof Integer
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof Long
                || value instanceof Double
                || value instanceof Float
                || value instanceof Byte
                || value instanceof Short;
    }

    /** Of a map, the values. None where they cannot be read safely. */
    static List<Object> firstElements(Object holder, int most) {
        if (holder instanceof Object[]) {
            return Arrays.asList((Object[]) holder).subList(0, Math.min(most, ((Object[]) holder).length));
        }
        if (!(holder instanceof Collection || holder instanceof Map)
                || !TYPES.get(holder.getClass()).ownsItsElements
                || mayBeAMock(holder)) {
            return Collections.emptyList();
        }
        return first(holder instanceof Map ? ((Map<?, ?>) holder).values() : (Collection<?>) holder, most);
    }

    private static List<Object> first(Collection<?> all, int most) {
        List<Object> first = new ArrayList<>();
        try {
            for (Iterator<?> each = all.iterator(); each.hasNext() && first.size() < most; ) {
                first.add(each.next());
            }
        } catch (RuntimeException changedByAnotherThread) {
            first.clear();
        }
        return first;
    }

    static Snapshot of(Object value, boolean withParts) {
        try {
            return of(value, withParts ? DEPTH : 0);
        } catch (RuntimeException | ReflectiveOperationException | LinkageError unreadable) {
            return new Snapshot(Form.TYPE, TYPES.get(value.getClass()).name);
        }
    }

    private static Snapshot of(Object value, int depth) throws ReflectiveOperationException {
        if (value == null || isBox(value)) {
            return new Snapshot(value instanceof Character ? Form.CHARACTER : Form.PLAIN, String.valueOf(value));
        }
        if (value instanceof String || value instanceof StringBuilder || value instanceof StringBuffer) {
            return string((CharSequence) value);
        }
        Type type = TYPES.get(value.getClass());
        if (type.mayBeAMock) {
            return new Snapshot(Form.TYPE, type.name);
        }
        String plain = plainText(value, type);
        if (plain != null) {
            return new Snapshot(Form.PLAIN, plain);
        }
        if (type.printsAString) {
            return string(value.toString());
        }
        if (value instanceof Optional) {
            Optional<?> optional = (Optional<?>) value;
            List<Object> content = optional.isPresent() ? Arrays.asList(optional.get()) : Collections.emptyList();
            return withParts(Form.ELEMENTS, type, content.size(), content, depth);
        }
        if (value.getClass().isArray()) {
            return array(value, type, depth);
        }
        if (type.ownsItsElements) {
            return collection(value, type, depth);
        }
        // A security manager of the user's would be asked about each field.
        boolean mayReflect = value.getClass().getClassLoader() != null && System.getSecurityManager() == null;
        return mayReflect && depth > 0 ? fields(value, type, depth) : new Snapshot(Form.TYPE, type.name);
    }

    private static String plainText(Object value, Type type) {
        if (value instanceof Enum) {
            return ((Enum<?>) value).name();
        }
        if (value instanceof Class) {
            return simpleName((Class<?>) value) + ".class";
        }
        if (value.getClass() == Date.class) {
            return ((Date) value).toInstant().toString();
        }
        boolean isShortNumber = value.getClass() == BigInteger.class && ((BigInteger) value).bitLength() < MOST_BITS
                || value.getClass() == BigDecimal.class
                        && ((BigDecimal) value).unscaledValue().bitLength() < MOST_BITS;
        return isShortNumber || type.printsItself ? value.toString() : null;
    }

    private static Snapshot string(CharSequence text) {
        String start =
                text.subSequence(0, Math.min(text.length(), MOST_CHARACTERS)).toString();
        return new Snapshot(Form.STRING, start, text.length(), Collections.<Snapshot>emptyList());
    }

    private static Snapshot array(Object array, Type type, int depth) throws ReflectiveOperationException {
        int length = Array.getLength(array);
        if (array instanceof char[]) {
            String start = new String((char[]) array, 0, Math.min(length, MOST_CHARACTERS));
            return new Snapshot(Form.STRING, start, length, Collections.<Snapshot>emptyList());
        }
        List<Object> elements = new ArrayList<>();
        // Bytes may be a key, or a secret that masking would not know.
        for (int at = 0; at < Math.min(length, MOST_PARTS) && !(array instanceof byte[]); at++) {
            elements.add(Array.get(array, at));
        }
        return withParts(Form.ELEMENTS, type, length, elements, depth);
    }

    private static Snapshot collection(Object value, Type type, int depth) throws ReflectiveOperationException {
        int most = depth == 0 ? 0 : MOST_PARTS;
        if (value instanceof Collection) {
            Collection<?> all = (Collection<?>) value;
            return withParts(Form.ELEMENTS, type, all.size(), first(all, most), depth);
        }
        List<Object> parts = new ArrayList<>();
        for (Object entry : first(((Map<?, ?>) value).entrySet(), most)) {
            parts.add(((Map.Entry<?, ?>) entry).getKey());
            parts.add(((Map.Entry<?, ?>) entry).getValue());
        }
        return withParts(Form.ENTRIES, type, ((Map<?, ?>) value).size(), parts, depth);
    }

    private static Snapshot fields(Object value, Type type, int depth) throws ReflectiveOperationException {
        if (type.fields == null) {
            // Asking for them may load classes, which must not fail twice.
            type.fields = Collections.emptyList();
            type.fields = readableFields(value.getClass());
        }
        List<Field> fields = type.fields;
        List<Object> parts = new ArrayList<>();
        for (Field field : fields.subList(0, Math.min(fields.size(), MOST_PARTS))) {
            parts.add(field.getName());
            parts.add(field.get(value));
        }
        return fields.isEmpty()
                ? new Snapshot(Form.TYPE, type.name)
                : withParts(Form.FIELDS, type, fields.size(), parts, depth);
    }

    private static List<Field> readableFields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> each = type; each.getClassLoader() != null; each = each.getSuperclass()) {
            for (Field field : each.getDeclaredFields()) {
                // Compilers, mocks and proxies mark theirs with a dollar sign.
                if (!Modifier.isStatic(field.getModifiers()) && !field.getName().contains("$")) {
                    field.setAccessible(true);
                    fields.add(field);
                }
            }
        }
        return fields;
    }

    private static Snapshot withParts(Form form, Type type, int size, List<Object> values, int depth)
            throws ReflectiveOperationException {
        List<Snapshot> parts = new ArrayList<>();
        for (Object value : depth == 0 ? Collections.emptyList() : values) {
            // An object within an object is only named.
            parts.add(of(value, form == Form.FIELDS ? 0 : depth - 1));
        }
        return new Snapshot(form, type.name, size, parts);
    }

    /** {@link Class#getSimpleName} may load the outer class. */
    private static String simpleName(Class<?> type) {
        if (type.isArray()) {
            return simpleName(type.getComponentType()) + "[]";
        }
        String name = type.getName().substring(type.getName().lastIndexOf('.') + 1);
        if (name.contains("$$Lambda")) {
            return "lambda";
        }
        // What follows differs from run to run.
        name = name.replaceFirst("\\$(\\$|MockitoMock|ByteBuddy|HibernateProxy).*|/.*", "");
        return name.matches(".*\\$\\D[^$]*") ? name.substring(name.lastIndexOf('$') + 1) : name;
    }
}
