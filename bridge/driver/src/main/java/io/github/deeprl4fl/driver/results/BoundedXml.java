package io.github.deeprl4fl.driver.results;

import io.github.deeprl4fl.agent.LongMessages;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Cuts the middle out of each very long attribute, text and CDATA section of an XML file, and leaves it well-formed.
 * A parser holds each attribute whole, and the results have all that the tests printed or put in a message.
 */
final class BoundedXml extends InputStream {
    static final int KEPT_AT_EACH_END = 1 << 17;

    private static final int CHUNK = 1 << 16;
    private static final int LONGEST_ENTITY = 12;

    /** The last bytes read, as {@link #recent} holds them. */
    private static final long CDATA_START = packed("![CDATA[");

    private static final long CDATA_END = packed("]]>");
    private static final long COMMENT_START = packed("<!--");
    private static final long COMMENT_END = packed("-->");
    private static final long THREE_BYTES = 0xff_ffffL;
    private static final long FOUR_BYTES = 0xffff_ffffL;

    private enum Place {
        TEXT,
        TAG,
        ATTRIBUTE,
        CDATA,
        COMMENT
    }

    private final InputStream file;
    private final byte[] chunk = new byte[CHUNK];
    private final byte[] tail = new byte[KEPT_AT_EACH_END];
    private final ByteArrayOutputStream passed = new ByteArrayOutputStream();
    private InputStream ready = InputStream.nullInputStream();
    private Place place = Place.TEXT;
    private long recent;
    private byte quote;
    private int headLength;
    private long heldBack;
    private boolean inEntity;

    BoundedXml(InputStream file) {
        this.file = file;
    }

    private static long packed(String text) {
        return text.chars().asLongStream().reduce(0, (earlier, next) -> earlier << Byte.SIZE | next);
    }

    @Override
    public int read() throws IOException {
        return fill() ? ready.read() : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        return fill() ? ready.read(buffer, offset, length) : -1;
    }

    private boolean fill() throws IOException {
        while (ready.available() == 0) {
            int count = file.read(chunk);
            if (count < 0) {
                return false;
            }
            for (int at = 0; at < count; at++) {
                take(chunk[at]);
            }
            ready = new ByteArrayInputStream(passed.toByteArray());
            passed.reset();
        }
        return true;
    }

    private void take(byte next) {
        recent = recent << Byte.SIZE | next & 0xff;
        Place before = place;
        place = placeAfter(next);
        if (place != before || place == Place.TAG) {
            endValue();
            passed.write(next);
        } else if (heldBack == 0 && (headLength < KEPT_AT_EACH_END || mustNotCutBefore(next))) {
            headLength++;
            inEntity = next == '&' || inEntity && next != ';';
            passed.write(next);
        } else {
            tail[(int) (heldBack++ % KEPT_AT_EACH_END)] = next;
        }
    }

    private Place placeAfter(byte next) {
        return switch (place) {
            case TEXT -> next == '<' ? Place.TAG : place;
            case ATTRIBUTE -> next == quote ? Place.TAG : place;
            case CDATA -> (recent & THREE_BYTES) == CDATA_END ? Place.TEXT : place;
            case COMMENT -> (recent & THREE_BYTES) == COMMENT_END ? Place.TEXT : place;
            case TAG -> placeInTagAfter(next);
        };
    }

    private Place placeInTagAfter(byte next) {
        if (next == '"' || next == '\'') {
            quote = next;
            return Place.ATTRIBUTE;
        }
        if (recent == CDATA_START) {
            return Place.CDATA;
        }
        return (recent & FOUR_BYTES) == COMMENT_START ? Place.COMMENT : next == '>' ? Place.TEXT : Place.TAG;
    }

    private boolean mustNotCutBefore(byte next) {
        return (inEntity || continuesACharacter(next)) && headLength < KEPT_AT_EACH_END + LONGEST_ENTITY;
    }

    private static boolean continuesACharacter(byte utf8) {
        return (utf8 & 0xc0) == 0x80;
    }

    /** The rest of an entity is plain text, so the tail may start inside one. */
    private void endValue() {
        long first = Math.max(0, heldBack - KEPT_AT_EACH_END);
        if (first > 0) {
            while (first < heldBack && continuesACharacter(tail[(int) (first % KEPT_AT_EACH_END)])) {
                first++;
            }
            passed.writeBytes(LongMessages.gap(first).getBytes(StandardCharsets.US_ASCII));
        }
        for (long at = first; at < heldBack; at++) {
            passed.write(tail[(int) (at % KEPT_AT_EACH_END)]);
        }
        headLength = 0;
        heldBack = 0;
        inEntity = false;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
