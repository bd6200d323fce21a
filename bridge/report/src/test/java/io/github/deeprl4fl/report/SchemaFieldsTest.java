package io.github.deeprl4fl.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The schema allows fields that it does not know, so validation alone would not notice a new one. */
class SchemaFieldsTest {
    private static final String SCHEMA = "docs/report.schema.json";
    private static final Map<Type, String> TYPES = Map.of(
            String.class, "string",
            boolean.class, "boolean",
            Boolean.class, "boolean",
            int.class, "integer",
            Integer.class, "integer",
            long.class, "integer",
            Long.class, "integer",
            double.class, "number",
            Double.class, "number");

    private JsonObject schema;

    @BeforeEach
    void read() throws IOException {
        schema = JsonParser.parseString(Files.readString(Path.of(System.getProperty("checkout"), SCHEMA)))
                .getAsJsonObject();
    }

    @Test
    void the_schema_describes_every_field_of_the_report_and_no_other() {
        assertDescribes(schema, Report.class, "report");
    }

    private void assertDescribes(JsonObject given, Type type, String path) {
        JsonObject part = given.has("$ref")
                ? schema.getAsJsonObject("$defs")
                        .getAsJsonObject(given.get("$ref").getAsString().replace("#/$defs/", ""))
                : given;
        String where = path + " in " + SCHEMA;
        String described = part.get("type").getAsString();
        if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
            assertThat(described).as(where).isEqualTo("array");
            assertDescribes(part.getAsJsonObject("items"), list.getActualTypeArguments()[0], path + "[]");
        } else if (type instanceof Class<?> record && record.isRecord()) {
            assertThat(described).as(where).isEqualTo("object");
            assertThat(part.keySet()).as(where).doesNotContain("additionalProperties", "unevaluatedProperties");
            JsonObject fields = part.getAsJsonObject("properties");
            assertThat(fields.keySet())
                    .as("The fields of " + where)
                    .containsExactlyInAnyOrderElementsOf(Stream.of(record.getRecordComponents())
                            .map(RecordComponent::getName)
                            .toList());
            for (RecordComponent field : record.getRecordComponents()) {
                String name = field.getName();
                assertDescribes(fields.getAsJsonObject(name), field.getGenericType(), path + "." + name);
            }
        } else if (type instanceof Class<?> choice && choice.isEnum()) {
            List<JsonElement> values = Stream.of(choice.getEnumConstants())
                    .map(new Gson()::toJsonTree)
                    .toList();
            assertThat(part.getAsJsonArray(part.has("enum") ? "enum" : "examples"))
                    .as("The values of " + where)
                    .containsExactlyInAnyOrderElementsOf(values);
        } else {
            assertThat(described).as(where).isEqualTo(TYPES.get(type));
        }
    }
}
