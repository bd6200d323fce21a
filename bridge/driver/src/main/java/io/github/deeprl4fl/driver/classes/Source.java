package io.github.deeprl4fl.driver.classes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A source file.
 *
 * @param path as the record and the report name it
 * @param file null if it was not found
 */
public record Source(String path, Path file, Charset charset) {

    /** With {@code \n} line ends and no byte-order mark. */
    public Optional<String> text() {
        if (file == null) {
            return Optional.empty();
        }
        try {
            String text = decode(Files.readAllBytes(file)).replace("\r\n", "\n").replace('\r', '\n');
            return Optional.of(text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    private String decode(byte[] bytes) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            // Latin-1 takes any bytes, and keeps every line where the compiler saw it.
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }
}
