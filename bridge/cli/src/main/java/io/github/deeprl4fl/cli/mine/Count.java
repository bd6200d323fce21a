package io.github.deeprl4fl.cli.mine;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option that counts something. */
final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
        if (!text.matches("0*[1-9]\\d{0,8}")) {
            throw new TypeConversionException("\"" + text + "\" is not a whole number above zero.");
        }
        return Integer.valueOf(text);
    }
}
