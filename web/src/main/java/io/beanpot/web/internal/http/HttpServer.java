package io.beanpot.web.internal.http;

import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.support.file.TemporaryFolder;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.Valve;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.connector.CoyoteAdapter;
import org.apache.catalina.core.StandardEngine;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.core.StandardServer;
import org.apache.catalina.core.StandardService;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.coyote.Request;
import org.apache.coyote.Response;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.tomcat.util.modeler.Registry;

/** One Tomcat, which has no port until it is asked for one. Its files are in a temporary folder. */
public final class HttpServer implements AutoCloseable {
    private static final int IDLE_MILLIS = 20_000;
    private static final int MOST_PARAMETERS = 10_000;

    private final Configuration configuration;
    private final TemporaryFolder folder = new TemporaryFolder();
    private final StandardServer server;
    private final StandardService service;
    private final StandardHost host;

    /** Every request passes through {@code exchanges} first. */
    public HttpServer(Configuration configuration, Valve exchanges) {
        Registry.disableRegistry(); // JMX would take longer to start than all the rest.
        this.configuration = configuration;
        this.server = new StandardServer();
        this.service = new StandardService();
        this.host = new StandardHost();
        ErrorReportValve errors = new ErrorReportValve();
        errors.setShowReport(false);
        errors.setShowServerInfo(false);
        host.setName("localhost");
        host.getPipeline().addValve(errors);
        host.getPipeline().addValve(exchanges);
        StandardEngine engine = new StandardEngine();
        engine.setName("beanpot");
        engine.setDefaultHost(host.getName());
        engine.setBackgroundProcessorDelay(-1);

        engine.addChild(host);
        service.setName("beanpot");
        service.setContainer(engine);
        Stream.of(server.findLifecycleListeners()).forEach(server::removeLifecycleListener); // Tomcat's own JNDI.
        server.setPort(-1);
        server.setCatalinaBase(folder.get().toFile());
        server.setCatalinaHome(folder.get().toFile());
        server.setUtilityThreadsAsDaemon(true);
        server.setPeriodicEventDelay(-1);
        server.addService(service);
        try {
            server.start();
        } catch (LifecycleException e) {
            throw new Problem("the servlet engine", "cannot start: " + Causes.root(e), e);
        }
    }

    /** What takes the servlet contexts. */
    public Container host() {
        return host;
    }

    /**
     * Opens the configured port, or else a free one, and gives the server's root.
     *
     * @param admission sees each request before Tomcat looks for its context
     */
    public URI listen(Executor threads, Consumer<Request> admission) {
        int port = configuration.get(Setting.WEB_PORT).orElse(0);
        InetAddress address = address();
        long maxBody = configuration.get(Setting.WEB_MAX_BODY_SIZE);
        Http11NioProtocol protocol = new Http11NioProtocol();
        protocol.setAddress(address);
        protocol.setExecutor(threads);
        protocol.setConnectionTimeout(IDLE_MILLIS);
        protocol.setMaxKeepAliveRequests(-1);
        protocol.setMaxHttpHeaderSize(asInt(configuration.get(Setting.WEB_MAX_HEADER_SIZE)));
        // Most clients read the refusal of a body only once they have sent it.
        protocol.setMaxSwallowSize(asInt(protocol.getMaxSwallowSize() + 2 * maxBody));
        Connector connector = new AdmittingConnector(protocol, admission);
        connector.setPort(port);
        connector.setThrowOnFailure(true);
        connector.setDiscardFacades(true); // Code that keeps a response must never reach a later request's.
        connector.setMaxPostSize(asInt(maxBody));
        connector.setMaxParameterCount(MOST_PARAMETERS);
        connector.setMaxPartCount(MOST_PARAMETERS);
        connector.setMaxPartHeaderSize(protocol.getMaxHttpHeaderSize());
        try {
            service.addConnector(connector);
            String name = address.isAnyLocalAddress() ? "localhost" : configuration.get(Setting.WEB_HOST);
            return new URI("http", null, name, connector.getLocalPort(), "/", null, null);
        } catch (IllegalArgumentException | URISyntaxException e) {
            service.removeConnector(connector);
            throw new Problem(
                    configuration.placeOf(Setting.WEB_PORT.key()),
                    "cannot listen on port " + port + " of " + address.getHostAddress() + ": "
                            + Causes.root(e).getMessage() + ".",
                    e);
        }
    }

    @Override
    public void close() {
        Teardown.run(server::stop, server::destroy, folder);
    }

    private InetAddress address() {
        String name = configuration.get(Setting.WEB_HOST);
        try {
            return InetAddress.getByName(name);
        } catch (UnknownHostException e) {
            throw new Problem(configuration.placeOf(Setting.WEB_HOST.key()), "there is no host " + name + ".", e);
        }
    }

    private static int asInt(long size) {
        return (int) Math.min(size, Integer.MAX_VALUE);
    }

    private static final class AdmittingConnector extends Connector {
        private final Consumer<Request> admission;

        AdmittingConnector(Http11NioProtocol protocol, Consumer<Request> admission) {
            super(protocol);
            this.admission = admission;
        }

        @Override
        protected void initInternal() throws LifecycleException {
            super.initInternal();
            getProtocolHandler().setAdapter(new CoyoteAdapter(this) {
                @Override
                public void service(Request request, Response response) throws Exception {
                    admission.accept(request);
                    super.service(request, response);
                }
            });
        }
    }
}
