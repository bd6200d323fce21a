package io.github.deeprl4fl.agent.fence;

import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.channels.NetworkChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The servers that this JVM has opened. Each gets a port from a range that is this JVM's alone, whichever it asks for. So
 * workers never collide, and the kernel, which knows only ports, can be told in advance.
 */
final class OwnServers {
    private static final class Server {
        final Object socket;
        final int port;

        Server(Object socket, int port) {
            this.socket = socket;
            this.port = port;
        }
    }

    private final int firstPort;
    private final List<Server> servers = new CopyOnWriteArrayList<>();
    private final Map<Integer, Integer> realPorts = new ConcurrentHashMap<>();
    private final Set<Integer> given = ConcurrentHashMap.newKeySet();

    /** From a random start, since the replay's tests may be using a round number. */
    private int portsTried = ThreadLocalRandom.current().nextInt(Rules.PORTS);

    OwnServers(int firstPort) {
        this.firstPort = firstPort;
    }

    /** Where the socket is to be bound instead. */
    InetSocketAddress open(Object socket, InetSocketAddress asked) throws IOException {
        List<Server> closed = new ArrayList<>(servers);
        closed.removeIf(server -> isOpen(server.socket));
        servers.removeAll(closed);
        int port = portFor(asked);
        letPortBeReused(socket);
        servers.add(new Server(socket, port));
        return new InetSocketAddress(asked.getAddress(), port);
    }

    /** Or each port would be out of use for a minute after its server. On Windows it is free at once. */
    private static void letPortBeReused(Object socket) throws IOException {
        if (File.separatorChar == '\\' || !isOpen(socket)) {
            return;
        }
        if (socket instanceof ServerSocket) {
            ((ServerSocket) socket).setReuseAddress(true);
        } else if (socket instanceof NetworkChannel && !(socket instanceof DatagramChannel)) {
            ((NetworkChannel) socket).setOption(StandardSocketOptions.SO_REUSEADDR, true);
        }
    }

    private synchronized int portFor(InetSocketAddress asked) throws BindException {
        int earlier = realPort(asked.getPort());
        if (isOwn(earlier)) {
            return earlier;
        }
        for (int tried = 0; tried < Rules.PORTS; tried++) {
            int port = firstPort + portsTried++ % Rules.PORTS;
            if (!realPorts.containsKey(port)
                    && isFree(asked.getAddress(), port)
                    && isFree(InetAddress.getLoopbackAddress(), port)) {
                given.add(port);
                realPorts.values().remove(port);
                if (asked.getPort() != 0) {
                    realPorts.put(asked.getPort(), port);
                }
                return port;
            }
        }
        throw new BindException("All " + Rules.PORTS + " ports that DeepRL4FL gave this JVM are in use");
    }

    /** An address that cannot be bound at all is left for the real attempt to report. */
    private static boolean isFree(InetAddress address, int port) {
        try {
            InetAddress probed = isLocal(address) ? address : InetAddress.getLoopbackAddress();
            new ServerSocket(port, 1, probed).close();
            new DatagramSocket(port, probed).close();
            return true;
        } catch (IOException taken) {
            return false;
        }
    }

    /** Whether a server of this JVM has ever had it. */
    boolean isOwn(int realPort) {
        return given.contains(realPort);
    }

    int realPort(int asked) {
        return realPorts.getOrDefault(asked, asked);
    }

    int askedPort(int real) {
        for (Map.Entry<Integer, Integer> ports : realPorts.entrySet()) {
            if (ports.getValue() == real) {
                return ports.getKey();
            }
        }
        return real;
    }

    boolean listensAt(InetAddress address, int realPort) throws IOException {
        for (Server server : servers) {
            InetSocketAddress bound = server.port == realPort ? (InetSocketAddress) addressOf(server.socket) : null;
            if (bound != null
                    && (bound.getAddress().equals(address)
                            || address.isAnyLocalAddress()
                            || (bound.getAddress().isAnyLocalAddress() && isLocal(address)))) {
                return true;
            }
        }
        return false;
    }

    static boolean isLocal(InetAddress address) throws IOException {
        return address.isLoopbackAddress()
                || address.isAnyLocalAddress()
                || NetworkInterface.getByInetAddress(address) != null;
    }

    private static boolean isOpen(Object socket) {
        if (socket instanceof NetworkChannel) {
            return ((NetworkChannel) socket).isOpen();
        }
        return !(socket instanceof ServerSocket
                ? ((ServerSocket) socket).isClosed()
                : ((DatagramSocket) socket).isClosed());
    }

    /** Null unless it is bound and open. */
    private static SocketAddress addressOf(Object socket) throws IOException {
        if (!isOpen(socket)) {
            return null;
        }
        if (socket instanceof NetworkChannel) {
            return ((NetworkChannel) socket).getLocalAddress();
        }
        return socket instanceof ServerSocket
                ? ((ServerSocket) socket).getLocalSocketAddress()
                : ((DatagramSocket) socket).getLocalSocketAddress();
    }
}
