package io.github.deeprl4fl.report;

import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads a sealed interface from an object whose {@code kind} names one of its records: {@code no-hint} is NoHint. */
final class Kinds implements JsonDeserializer<Object> {
    private static final Map<Class<?>, String> NAMES = new ConcurrentHashMap<>();

    static String of(Class<?> record) {
        return NAMES.computeIfAbsent(
                record,
                any -> record.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT));
    }

    @Override
    public Object deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
        String kind = json.getAsJsonObject().get("kind").getAsString();
        Class<?> record = Arrays.stream(((Class<?>) type).getPermittedSubclasses())
                .filter(candidate -> of(candidate).equals(kind))
                .findFirst()
                .orElseThrow(() -> new JsonParseException(type.getTypeName() + " has no kind " + kind));
        return context.deserialize(json, record);
    }
}
