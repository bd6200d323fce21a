package io.github.deeprl4fl.agent.flow;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** Finds an object's shadow by its identity, and keeps no object alive. */
final class Shadows {
    /** So many bytes are asked for between two counts of those in use. */
    private static final int CHECKS = 4;

    private static final int USUAL_BYTES = 200;

    private static final class Entry extends WeakReference<Object> {
        final int hash;
        Shadow shadow;
        Entry next;

        Entry(Object object, ReferenceQueue<Object> queue, int hash) {
            super(object, queue);
            this.hash = hash;
        }
    }

    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
    private final Graph graph;
    private final long mostBytes;
    private Entry[] table = new Entry[1 << 12];
    private Entry last;
    private int size;
    private int counts;
    private long bytesSinceCheck;

    Shadows(Graph graph, long mostBytes) {
        this.graph = graph;
        this.mostBytes = mostBytes;
    }

    /** Null for null, and for an object that nothing was written to. */
    Shadow find(Object object) {
        Entry entry = object == null ? null : entryOf(object);
        return entry == null ? null : entry.shadow;
    }

    Shadow of(Object object) {
        Shadow shadow = find(object);
        if (shadow == null) {
            shadow = new Shadow();
            put(object, shadow);
        }
        return shadow;
    }

    void put(Object object, Shadow shadow) {
        Entry entry = entryOf(object);
        if (entry == null) {
            removeCollected();
            if (size > table.length) {
                grow();
            }
            entry = new Entry(object, collected, System.identityHashCode(object));
            link(entry, table);
            size++;
        }
        entry.shadow = shadow;
        spend(USUAL_BYTES);
    }

    /** Cuts the graph if the shadows of living objects take too much. */
    void spend(long bytes) {
        bytesSinceCheck += bytes;
        if (bytesSinceCheck > mostBytes / CHECKS) {
            bytesSinceCheck = 0;
            if (bytesInUse() > mostBytes) {
                System.gc();
                if (bytesInUse() > mostBytes) {
                    graph.cut();
                    table = new Entry[1];
                }
            }
        }
    }

    private long bytesInUse() {
        long bytes = 0;
        counts++;
        for (Entry first : table) {
            for (Entry entry = first; entry != null; entry = entry.next) {
                if (entry.get() != null) {
                    bytes += entry.shadow.counted == counts ? USUAL_BYTES : entry.shadow.bytes();
                    entry.shadow.counted = counts;
                }
            }
        }
        return bytes;
    }

    private Entry entryOf(Object object) {
        if (last != null && last.get() == object) {
            return last;
        }
        int hash = System.identityHashCode(object);
        for (Entry entry = table[hash & table.length - 1]; entry != null; entry = entry.next) {
            if (entry.hash == hash && entry.get() == object) {
                last = entry;
                return entry;
            }
        }
        return null;
    }

    private static void link(Entry entry, Entry[] into) {
        entry.next = into[entry.hash & into.length - 1];
        into[entry.hash & into.length - 1] = entry;
    }

    private void grow() {
        Entry[] larger = new Entry[2 * table.length];
        for (Entry first : table) {
            for (Entry entry = first, next; entry != null; entry = next) {
                next = entry.next;
                link(entry, larger);
            }
        }
        table = larger;
    }

    private void removeCollected() {
        for (Entry dead = (Entry) collected.poll(); dead != null; dead = (Entry) collected.poll()) {
            int at = dead.hash & table.length - 1;
            Entry before = null;
            for (Entry entry = table[at]; entry != null; before = entry, entry = entry.next) {
                if (entry == dead) {
                    if (before == null) {
                        table[at] = dead.next;
                    } else {
                        before.next = dead.next;
                    }
                    size--;
                    break;
                }
            }
        }
    }
}
