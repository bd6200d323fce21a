package io.github.deeprl4fl.report;

import com.google.gson.Gson;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A model file with chosen weights, so that no test depends on the shipped ones. It starts by following Ochiai. */
final class LinearModel {
    private static final Gson JSON = new Gson();

    final Map<String, Float> methodWeights = new TreeMap<>(Map.of("spectrum.ochiai.best", 10f));

    /** With a level, it gives every ranking that level, from 41 hits in 45 cases. */
    byte[] bytes(Report.Level level) {
        Map<String, Object> header = new HashMap<>(Map.of("formatVersion", 2, "featureVersion", 2));
        header.put("parts", List.of("linear"));
        header.put("methodScalars", methodWeights.keySet());
        header.put("statementScalars", List.of("spectrum.ochiai"));
        header.put("projects", List.of());
        if (level != null) {
            List<Object> band = List.of(0, Map.of("level", level, "hits", 41, "cases", 45));
            header.put("calibration", Map.of("intercept", 0, "slope", 0, "bands", List.of(band)));
        }
        int count = methodWeights.size();
        byte[] index = JSON.toJson(Map.of(
                        "__metadata__", Map.of("deeprl4fl", JSON.toJson(header)),
                        "linear.method", tensor(0, count),
                        "linear.statement", tensor(count, 1)))
                .getBytes(StandardCharsets.UTF_8);
        ByteBuffer file = ByteBuffer.allocate(Long.BYTES + index.length + Float.BYTES * (count + 1));
        file.order(ByteOrder.LITTLE_ENDIAN).putLong(index.length).put(index);
        methodWeights.values().forEach(file::putFloat);
        return file.putFloat(10f).array();
    }

    private static Map<String, Object> tensor(int first, int count) {
        List<Integer> offsets = List.of(Float.BYTES * first, Float.BYTES * (first + count));
        return Map.of("dtype", "F32", "shape", List.of(count), "data_offsets", offsets);
    }
}
