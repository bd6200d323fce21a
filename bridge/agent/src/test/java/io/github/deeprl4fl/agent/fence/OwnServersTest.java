package io.github.deeprl4fl.agent.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.ServerSocketChannel;
import org.junit.jupiter.api.Test;

/** All sockets here are this test's own, on the loopback address. */
class OwnServersTest extends RaisedFence {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private static InetSocketAddress at(int port) {
        return new InetSocketAddress(LOOPBACK, port);
    }

    private static ServerSocket unguardedServer() throws IOException {
        return new ServerSocket(0, 1, LOOPBACK);
    }

    private static ServerSocket serve(int port) throws IOException {
        ServerSocket server = new ServerSocket();
        try {
            server.bind(SocketGuard.bind(at(port), server));
            return server;
        } catch (IOException e) {
            server.close();
            throw e;
        }
    }

    @Test
    void a_server_gets_a_port_of_this_jvm_and_is_known_by_the_one_that_it_asked_for() throws IOException {
        try (ServerSocket ofAnotherWorker = unguardedServer();
                ServerSocket server = serve(ofAnotherWorker.getLocalPort())) {
            int asked = ofAnotherWorker.getLocalPort();

            assertThat(server.getLocalPort()).isBetween(FIRST_PORT, FIRST_PORT + Rules.PORTS - 1);
            assertThat(SocketGuard.shownPort(server.getLocalPort())).isEqualTo(asked);
            assertThat(SocketGuard.connect(at(asked))).isEqualTo(server.getLocalSocketAddress());
        }
    }

    @Test
    void a_port_is_taken_while_its_server_is_open_and_the_same_for_the_next() throws IOException {
        try (ServerSocket ofAnotherWorker = unguardedServer()) {
            int asked = ofAnotherWorker.getLocalPort();
            int real;
            try (ServerSocket first = serve(asked)) {
                real = first.getLocalPort();
                assertThatThrownBy(() -> serve(asked)).isInstanceOf(BindException.class);
            }
            try (ServerSocket next = serve(asked)) {
                assertThat(next.getLocalPort()).isEqualTo(real);
            }
        }
    }

    @Test
    void a_port_that_the_code_found_free_can_be_bound_again() throws IOException {
        int found;
        try (ServerSocket probe = serve(0)) {
            found = SocketGuard.shownPort(probe.getLocalPort());
        }
        try (ServerSocket server = serve(found)) {
            assertThat(server.getLocalPort()).isEqualTo(found);
        }
    }

    @Test
    void ports_are_used_again_but_never_one_that_is_open() throws IOException {
        try (ServerSocket lasting = serve(0)) {
            for (int count = 0; count < Rules.PORTS + 20; count++) {
                try (ServerSocket brief = serve(0)) {
                    assertThat(brief.getLocalPort())
                            .isBetween(FIRST_PORT, FIRST_PORT + Rules.PORTS - 1)
                            .isNotEqualTo(lasting.getLocalPort());
                }
            }
        }
    }

    @Test
    void channels_and_datagram_sockets_are_servers_too() throws IOException {
        try (ServerSocketChannel channel = ServerSocketChannel.open();
                DatagramSocket datagrams = new DatagramSocket(null)) {
            channel.bind(SocketGuard.bind(at(0), channel));
            datagrams.bind(SocketGuard.bind(at(0), datagrams));

            assertThat(SocketGuard.connect(channel.getLocalAddress())).isEqualTo(channel.getLocalAddress());
            assertThat(SocketGuard.connectPort(datagrams.getLocalPort(), LOOPBACK))
                    .isEqualTo(datagrams.getLocalPort());
        }
    }

    @Test
    void a_closed_server_of_its_own_refuses_in_the_ordinary_way() throws IOException {
        ServerSocket server = serve(0);
        server.close();

        assertThatThrownBy(() -> SocketGuard.connect(at(server.getLocalPort())))
                .isInstanceOf(ConnectException.class)
                .hasMessage("Connection refused");
        assertThat(Fence.takeBlockedAttempt()).isNull();
    }

    @Test
    void any_other_server_is_out_of_reach_and_the_attempt_is_noted() throws IOException {
        try (ServerSocket other = unguardedServer()) {
            String action = "connect to " + LOOPBACK.getHostAddress() + ":" + other.getLocalPort();

            assertThatThrownBy(() -> SocketGuard.connect(other.getLocalSocketAddress()))
                    .isInstanceOf(ConnectException.class)
                    .hasMessageEndingWith(action);
            assertThat(Fence.takeBlockedAttempt()).isEqualTo(action);

            switchOnAMutant(false);
            assertThatThrownBy(() -> SocketGuard.connect(other.getLocalSocketAddress()))
                    .isInstanceOf(ConnectException.class);
            assertThat(Fence.stoppedMutant())
                    .as("what the unchanged code tries too is not the mutant's doing")
                    .isNull();
        }
    }

    @Test
    void a_jvm_for_integration_tests_keeps_every_address() throws IOException {
        Fence.raise(new Rules(own.toString(), Rules.ANY_PORT, null));

        try (ServerSocket service = unguardedServer()) {
            assertThat(SocketGuard.connect(service.getLocalSocketAddress())).isEqualTo(service.getLocalSocketAddress());
        }
    }
}
