package io.github.deeprl4fl.driver.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;

/** Stands for a service of the user's, on loopback. The system queues whatever reaches it until it is counted. */
public final class Listener implements AutoCloseable {
    private static final int BACKLOG = 1000;

    private final ServerSocketChannel tcp = ServerSocketChannel.open();
    private final DatagramChannel udp = DatagramChannel.open();

    public Listener() throws IOException {
        tcp.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), BACKLOG)
                .configureBlocking(false);
        udp.bind(tcp.getLocalAddress()).configureBlocking(false);
    }

    public int port() {
        return tcp.socket().getLocalPort();
    }

    /** The connections and datagrams since the last call. */
    public int takeContacts() throws IOException {
        int contacts = 0;
        for (SocketChannel client; (client = tcp.accept()) != null; contacts++) {
            client.close();
        }
        while (udp.receive(ByteBuffer.allocate(1)) != null) {
            contacts++;
        }
        return contacts;
    }

    @Override
    public void close() throws IOException {
        tcp.close();
        udp.close();
    }
}
