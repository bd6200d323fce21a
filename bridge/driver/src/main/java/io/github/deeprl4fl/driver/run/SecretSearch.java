package io.github.deeprl4fl.driver.run;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds secrets and pieces of them in one pass over a text, however many there are. An assertion library shortens long
 * texts and puts brackets around what differs, so a piece counts, and brackets are passed over.
 */
final class SecretSearch {
    /** A piece this long still gives much away. */
    private static final int PIECE = 12;

    /** Shorter parts of an address or a sentence turn up in innocent text. */
    private static final int LONG_PIECE = Long.SIZE - 1;

    private static final Pattern ADDRESS_OR_SENTENCE = Pattern.compile("://|\\s");
    private static final int ENDING = 4;
    private static final int HASH_BITS = 14;

    private final Set<String> pieces = new HashSet<>();

    /** By the hash of a piece's last characters, a bit for each length that such a piece has. */
    private final long[] lengths = new long[1 << HASH_BITS];

    SecretSearch(Collection<String> secrets) {
        for (String secret : secrets) {
            String bare = secret.replace("[", "").replace("]", "");
            String core = SecretValues.withoutFirstWords(bare);
            addPieces(core, ADDRESS_OR_SENTENCE.matcher(core).find() ? LONG_PIECE : PIECE);
            if (!core.equals(bare)) {
                addPieces(bare, LONG_PIECE);
            }
        }
    }

    private void addPieces(String secret, int longest) {
        int length = Math.min(secret.length(), longest);
        long ending = 0;
        for (int end = 1; end <= secret.length() && length >= ENDING; end++) {
            ending = ending << Character.SIZE | secret.charAt(end - 1);
            if (end >= length) {
                pieces.add(secret.substring(end - length, end));
                lengths[hash(ending)] |= 1L << length;
            }
        }
    }

    /** The places of the characters that belong to a secret. */
    BitSet in(String text) {
        BitSet found = new BitSet();
        int[] lastPlaces = new int[Long.SIZE];
        char[] piece = new char[Long.SIZE];
        int seen = 0;
        long ending = 0;
        for (int at = 0; at < text.length() && !pieces.isEmpty(); at++) {
            char next = text.charAt(at);
            if (next == '[' || next == ']') {
                continue;
            }
            lastPlaces[seen++ % Long.SIZE] = at;
            ending = ending << Character.SIZE | next;
            for (long left = lengths[hash(ending)]; left != 0; left &= left - 1) {
                int length = Long.numberOfTrailingZeros(left);
                if (length > seen) {
                    break;
                }
                for (int index = 0; index < length; index++) {
                    piece[index] = text.charAt(lastPlaces[(seen - length + index) % Long.SIZE]);
                }
                if (pieces.contains(new String(piece, 0, length))) {
                    found.set(lastPlaces[(seen - length) % Long.SIZE], at + 1);
                }
            }
        }
        return found;
    }

    private static int hash(long ending) {
        return (int) (ending * 0x9E3779B97F4A7C15L >>> Long.SIZE - HASH_BITS);
    }
}
