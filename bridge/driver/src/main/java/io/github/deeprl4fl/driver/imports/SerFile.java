package io.github.deeprl4fl.driver.imports;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.record.RecordLimits;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * GZoltar's binary coverage, read one test at a time. GZoltar's own reader keeps every test in memory, and trusts
 * the sizes in a damaged file.
 *
 * @param name as messages name it
 */
record SerFile(String name, Path file) {
    private static final int HEADER = 0x01;
    private static final int TEST = 0x10;
    private static final int MAGIC = 0xC0C0;
    private static final int VERSION = 1;
    private static final int MOST_TESTS = RecordLimits.TESTS;
    private static final int MOST_PROBES = RecordLimits.LINES;

    /** @param hash of the class file that ran */
    record Hits(String className, String hash, int probeCount, BitSet probes) {}

    /** @param classes only those in which the test ran something */
    record Test(String name, List<Hits> classes, boolean failed, long nanos, String trace) {}

    interface Visitor {
        void visit(Test test) throws IOException;
    }

    void forEachTest(Visitor visitor) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            int tests = 0;
            readHeader(in.read(), in);
            for (int block = in.read(); block >= 0; block = in.read()) {
                if (block != TEST) {
                    readHeader(block, in);
                } else if (++tests > MOST_TESTS) {
                    throw refusal("it holds more than " + MOST_TESTS + " tests. Import fewer at a time.");
                } else {
                    visitor.visit(readTest(in));
                }
            }
        } catch (EOFException | UTFDataFormatException e) {
            throw damaged();
        }
    }

    UserError refusal(String causeAndRemedy) {
        return new UserError("Cannot import " + name + ": " + causeAndRemedy);
    }

    private void readHeader(int block, DataInputStream in) throws IOException {
        if (block != HEADER || in.readUnsignedShort() != MAGIC) {
            throw damaged();
        }
        int version = in.readUnsignedShort();
        if (version != VERSION) {
            throw refusal("its format version is " + version + ", and this release reads " + VERSION
                    + ". Import GZoltar's text report instead.");
        }
    }

    private Test readTest(DataInputStream in) throws IOException {
        String test = in.readUTF();
        List<Hits> classes = new ArrayList<>();
        for (int left = readCount(in); left > 0; left--) {
            String hash = in.readUTF();
            String className = in.readUTF();
            int probeCount = readCount(in);
            byte[] bits = new byte[(probeCount + 7) / 8];
            in.readFully(bits);
            BitSet probes = BitSet.valueOf(bits);
            if (probes.length() > probeCount) {
                throw damaged();
            } else if (!probes.isEmpty()) {
                classes.add(new Hits(className, hash, probeCount, probes));
            }
        }
        String outcome = in.readUTF();
        if (!outcome.equals("PASS") && !outcome.equals("FAIL")) {
            throw damaged();
        }
        return new Test(test, classes, outcome.equals("FAIL"), Math.max(0, in.readLong()), in.readUTF());
    }

    /** Seven bits a byte, lowest first. */
    private int readCount(DataInputStream in) throws IOException {
        int count = 0;
        for (int shift = 0; 1 << shift <= MOST_PROBES; shift += 7) {
            int part = in.readUnsignedByte();
            count |= (part & 0x7F) << shift;
            if (part < 0x80 && count <= MOST_PROBES) {
                return count;
            }
        }
        throw damaged();
    }

    private UserError damaged() {
        return refusal("it is damaged, cut short or not GZoltar's. Delete it and run the tests with GZoltar again.");
    }
}
