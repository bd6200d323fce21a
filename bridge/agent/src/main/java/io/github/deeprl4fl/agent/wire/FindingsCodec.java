package io.github.deeprl4fl.agent.wire;

import io.github.deeprl4fl.agent.flow.Findings;
import io.github.deeprl4fl.agent.flow.Snapshot;
import java.io.IOException;

/** Findings are made on the boot class path, which cannot see the wire. */
final class FindingsCodec {
    private FindingsCodec() {}

    static void write(Findings findings, Wire.Out out) throws IOException {
        out.list(findings.calls, FindingsCodec::writeCall);
        out.optional(findings.slice, FindingsCodec::writeSlice);
        out.writeBoolean(findings.wasCut);
    }

    static Findings read(Wire.In in) throws IOException {
        return new Findings(in.list(FindingsCodec::readCall), in.optional(FindingsCodec::readSlice), in.readBoolean());
    }

    private static void writeCall(Findings.Call call, Wire.Out out) throws IOException {
        out.writeInt(call.method);
        out.writeLong(call.number);
        out.writeLong(call.of);
        out.list(call.points, (point, to) -> {
            to.writeInt(point.number);
            to.writeLong(point.times);
            to.list(point.values, FindingsCodec::writeSnapshot);
        });
    }

    private static Findings.Call readCall(Wire.In in) throws IOException {
        return new Findings.Call(
                in.readInt(),
                in.readLong(),
                in.readLong(),
                in.list(from ->
                        new Findings.Point(from.readInt(), from.readLong(), from.list(FindingsCodec::readSnapshot))));
    }

    private static void writeSnapshot(Snapshot value, Wire.Out out) throws IOException {
        out.constant(value.form);
        out.text(value.text);
        out.writeInt(value.size);
        out.list(value.parts, FindingsCodec::writeSnapshot);
    }

    private static Snapshot readSnapshot(Wire.In in) throws IOException {
        return new Snapshot(
                in.constant(Snapshot.Form.values()), in.text(), in.readInt(), in.list(FindingsCodec::readSnapshot));
    }

    private static void writeSlice(Findings.Slice slice, Wire.Out out) throws IOException {
        out.constant(slice.start);
        out.ints(slice.lines);
        out.ints(slice.edges);
        out.writeBoolean(slice.isExact);
        out.writeInt(slice.origin);
        out.writeBoolean(slice.isNull);
        out.writeInt(slice.unsetField);
    }

    private static Findings.Slice readSlice(Wire.In in) throws IOException {
        Findings.Slice slice = new Findings.Slice();
        slice.start = in.constant(Findings.Start.values());
        slice.lines = in.ints();
        slice.edges = in.ints();
        slice.isExact = in.readBoolean();
        slice.origin = in.readInt();
        slice.isNull = in.readBoolean();
        slice.unsetField = in.readInt();
        return slice;
    }
}
