package io.github.deeprl4fl.bench.measure;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** One quantity, measured once in each round. */
public record Sample(List<Double> values, String unit) {
    public Sample {
        values = values.stream().sorted().toList();
    }

    public static <T> Sample of(List<T> rounds, ToDoubleFunction<T> quantity, String unit) {
        return new Sample(rounds.stream().map(quantity::applyAsDouble).toList(), unit);
    }

    public static Sample fixed(double value, String unit) {
        return new Sample(List.of(value), unit);
    }

    public double median() {
        return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
    }

    @Override
    public String toString() {
        String spread = values.size() == 1
                ? ""
                : " (" + number(values.get(0)) + " to " + number(values.get(values.size() - 1)) + ")";
        return number(median()) + " " + unit + spread;
    }

    public static String number(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }
}
