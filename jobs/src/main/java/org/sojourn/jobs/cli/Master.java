package org.sojourn.jobs.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.jobs.Refusal;

/** Where Spark runs when spark-submit has not said so: in this process, or on a standalone cluster. */
record Master(String url, List<URI> servers) {
    private static final String STANDALONE = "spark://";
    private static final String EMBEDDED = "local(\\[(\\*|[1-9]\\d{0,3})(, *[1-9]\\d{0,3})?])?";
    private static final int MAX_PORT = 65_535;
    private static final int CONNECT_MILLIS = 10_000;

    static Master parse(String url) {
        if (url.matches(EMBEDDED)) {
            return new Master(url, List.of());
        }
        if (url.equals("yarn") || url.startsWith("k8s://")) {
            throw Refusal.usage("--master " + url + " needs the cluster's own Spark. Use spark-submit --master " + url
                    + " sojourn.jar, followed by the same command.");
        }
        if (!url.startsWith(STANDALONE)) {
            throw invalid(url);
        }
        Stream<String> addresses = Stream.of(url.substring(STANDALONE.length()).split(",", -1));
        return new Master(url, addresses.map(address -> server(address, url)).toList());
    }

    boolean isEmbedded() {
        return servers.isEmpty();
    }

    /** Refuses a cluster that does not answer, for which Spark would wait a minute and then name another cause. */
    void refuseIfSilent() {
        if (!isEmbedded() && servers.stream().noneMatch(Master::answers)) {
            throw Refusal.passing("No Spark master answers at " + url + ". Check the address and that it is running.");
        }
    }

    private static URI server(String address, String url) {
        try {
            URI server = new URI(STANDALONE + address);
            if (!address.equals(server.getHost() + ":" + server.getPort())
                    || server.getPort() < 1
                    || server.getPort() > MAX_PORT) {
                throw invalid(url);
            }
            return server;
        } catch (URISyntaxException e) {
            throw invalid(url);
        }
    }

    private static boolean answers(URI server) {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(server.getHost(), server.getPort()), CONNECT_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static Refusal invalid(String url) {
        return Refusal.usage("--master '" + url + "' is not a Spark master. Write local[4] for four cores of this"
                + " machine, or spark://host:7077 for a standalone cluster.");
    }
}
