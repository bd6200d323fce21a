package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Settings;
import io.github.deeprl4fl.agent.wire.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;

/** A loopback socket to the driver. Standard output belongs to the tests. */
final class Connection implements Events {
    final Wire.In in;
    final Wire.Out out;

    Connection(Settings settings) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        socket.connect(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), settings.port));
        socket.setTcpNoDelay(true);
        in = new Wire.In(socket.getInputStream());
        out = new Wire.Out(socket.getOutputStream());
        out.writeBytes(settings.token);
        out.flush();
    }

    @Override
    public synchronized <T> void send(Wire.Event event, T content, Wire.Writing<T> writing) {
        try {
            out.constant(event);
            writing.to(content, out);
            out.flush();
        } catch (IOException driverIsGone) {
            Exit.now();
        }
    }

    void problem(String text) {
        send(Wire.Event.PROBLEM, text, (value, to) -> to.text(value));
    }

    void done() {
        send(Wire.Event.DONE, null, (nothing, to) -> {});
    }
}
