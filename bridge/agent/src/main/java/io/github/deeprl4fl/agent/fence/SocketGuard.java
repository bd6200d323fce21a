package io.github.deeprl4fl.agent.fence;

import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;

/** Lets sockets reach only the servers of this JVM. Most methods give the address to use in place of theirs. */
public final class SocketGuard {
    private SocketGuard() {}

    public static SocketAddress bind(SocketAddress address, Object socket) throws IOException {
        if (address != null && !(address instanceof InetSocketAddress)) {
            if (!isOwnSocketFile(address)) {
                throw Fence.stop("open the socket file " + address, BindException::new);
            }
            return address;
        }
        if (Fence.rules.reachesServices() || isUnresolved(address) || isForUnixSockets(socket)) {
            return address;
        }
        InetSocketAddress asked = address == null ? new InetSocketAddress(0) : (InetSocketAddress) address;
        return Fence.guard(address, () -> Fence.servers.open(socket, asked));
    }

    /** Such a channel has no options of TCP's, and names a file in our temporary folder by itself. */
    private static boolean isForUnixSockets(Object socket) {
        return socket instanceof ServerSocketChannel
                && !((ServerSocketChannel) socket).supportedOptions().contains(StandardSocketOptions.SO_REUSEADDR);
    }

    public static SocketAddress connect(SocketAddress address) throws IOException {
        if (Fence.rules.reachesServices() || address == null || isUnresolved(address)) {
            return address;
        }
        if (address instanceof InetSocketAddress) {
            InetSocketAddress asked = (InetSocketAddress) address;
            int port = reach(asked.getAddress(), asked.getPort());
            return port == asked.getPort() ? asked : new InetSocketAddress(asked.getAddress(), port);
        }
        if (!isOwnSocketFile(address)) {
            throw Fence.stop("connect to " + address, ConnectException::new);
        }
        return address;
    }

    /** The failure has to come through the channel's own future or handler. Nothing can listen at port 0. */
    public static SocketAddress connectLater(SocketAddress address) {
        try {
            return connect(address);
        } catch (IOException stopped) {
            return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        }
    }

    /** The channel would bind itself unseen, and could then get no answer. */
    public static void bindBeforeSending(DatagramChannel channel) throws IOException {
        if (channel.isOpen() && channel.getLocalAddress() == null) {
            channel.bind(null);
        }
    }

    /** For the datagram sockets of Java 8 to 14. */
    public static int connectPort(int port, InetAddress address) throws IOException {
        return Fence.rules.reachesServices() || address == null ? port : reach(address, port);
    }

    public static DatagramPacket send(DatagramPacket packet) throws IOException {
        if (packet.getAddress() == null || packet.getPort() < 0) {
            return packet;
        }
        int port = connectPort(packet.getPort(), packet.getAddress());
        return new DatagramPacket(packet.getData(), packet.getOffset(), packet.getLength(), packet.getAddress(), port);
    }

    public static void useProxy(String host) throws ConnectException {
        if (!Fence.rules.reachesServices()) {
            throw Fence.stop("connect to the proxy " + host, ConnectException::new);
        }
    }

    public static void ping(InetAddress address) throws IOException {
        if (!Fence.rules.reachesServices() && !OwnServers.isLocal(address)) {
            throw Fence.stop("ping " + address.getHostAddress(), ConnectException::new);
        }
    }

    /** For a server's own port, as a result. */
    public static int shownPort(int port) {
        return Fence.servers.askedPort(port);
    }

    public static SocketAddress shown(SocketAddress address) {
        if (!(address instanceof InetSocketAddress)) {
            return address;
        }
        InetSocketAddress real = (InetSocketAddress) address;
        return new InetSocketAddress(real.getAddress(), shownPort(real.getPort()));
    }

    private static int reach(InetAddress address, int askedPort) throws IOException {
        int port = Fence.servers.realPort(askedPort);
        if (Fence.look(() -> Fence.servers.listensAt(address, port))) {
            return port;
        }
        if (Fence.servers.isOwn(port) && OwnServers.isLocal(address)) {
            // A server of its own that is closed, or not yet open.
            throw new ConnectException("Connection refused");
        }
        throw Fence.stop("connect to " + address.getHostAddress() + ":" + askedPort, ConnectException::new);
    }

    /** The JDK refuses it, or hands it to a proxy. */
    private static boolean isUnresolved(SocketAddress address) {
        return address instanceof InetSocketAddress && ((InetSocketAddress) address).isUnresolved();
    }

    /** A Unix socket's address, which came with Java 16, prints as its path. */
    private static boolean isOwnSocketFile(SocketAddress address) throws IOException {
        String path = address.toString();
        return Fence.guard(true, () -> Fence.files.isOwn(Disk.path(path)));
    }
}
