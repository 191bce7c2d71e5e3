package io.beanpot.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.HandlesTypes;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebInitParam;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.ws.rs.client.WebTarget;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Servlets, filters, listeners, files and scopes, in a WAR. */
@SuppressWarnings("serial")
class ServletTest extends WarTest {
    static final List<String> EVENTS = new CopyOnWriteArrayList<>();

    @BeforeEach
    void forgetEvents() {
        EVENTS.clear();
    }

    @Stateless
    public static class Prices {
        public int of(String item) {
            return item.length();
        }
    }

    @WebServlet(urlPatterns = "/price", initParams = @WebInitParam(name = "currency", value = "EUR"))
    public static class PriceServlet extends HttpServlet {
        @EJB
        Prices prices;

        @Resource(name = "shop")
        String shop = "nameless";

        int calls;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            getServletContext()
                    .setAttribute(
                            "visits",
                            Objects.requireNonNullElse(getServletContext().getAttribute("visits"), "") + "|");
            response.getWriter()
                    .print(shop + " " + prices.of("tea") + " " + getInitParameter("currency") + " " + ++calls
                            + getServletContext().getAttribute("visits"));
        }

        @PreDestroy
        void end() {
            EVENTS.add("servlet ends at " + prices.of("a"));
        }
    }

    @WebFilter("/*")
    public static class Tagging implements Filter {
        @Inject
        Prices prices;

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            ((HttpServletResponse) response).addHeader("Tag", String.valueOf(prices.of("ab")));
            chain.doFilter(request, response);
        }
    }

    @WebListener
    public static class Opening implements ServletContextListener {
        @Inject
        Prices prices;

        @Inject
        ServletContext injected;

        @Override
        public void contextInitialized(ServletContextEvent event) {
            EVENTS.add("opens " + injected.getInitParameter("motto") + " " + prices.of("a"));
            event.getServletContext().addServlet("added", PriceServlet.class).addMapping("/added");
        }

        @Override
        public void contextDestroyed(ServletContextEvent event) {
            EVENTS.add("closes " + prices.of("a"));
        }
    }

    @ApplicationScoped
    public static class Watching {
        void begun(@Observes @Initialized(ApplicationScoped.class) ServletContext context) {
            EVENTS.add("context begun");
        }

        void anyBegun(@Observes @Initialized(ApplicationScoped.class) Object any) {
            EVENTS.add("application begun");
        }

        void ended(@Observes @Destroyed(ApplicationScoped.class) ServletContext context) {
            EVENTS.add("context ended");
        }
    }

    @Test
    void annotatedServletAndFilterAreInjected() throws IOException {
        HttpResponse<String> price =
                browse(war(Prices.class, PriceServlet.class, Tagging.class)).get("price");

        assertThat(price.body()).isEqualTo("nameless 3 EUR 1|");
        assertThat(price.headers().allValues("Tag")).containsExactly("2");
    }

    @Test
    void descriptorDeclaresThemToo() throws IOException {
        War war = war(Prices.class, PriceServlet.class, Tagging.class)
                .file("missing.html", "not here")
                .webXml("""
                <servlet><servlet-name>p</servlet-name><servlet-class>%s</servlet-class>
                  <init-param><param-name>currency</param-name><param-value>${no.such.currency:CHF}</param-value></init-param></servlet>
                <servlet-mapping><servlet-name>p</servlet-name><url-pattern>*.do</url-pattern></servlet-mapping>
                <filter><filter-name>again</filter-name><filter-class>%s</filter-class></filter>
                <filter-mapping><filter-name>again</filter-name><servlet-name>p</servlet-name></filter-mapping>
                <error-page><error-code>404</error-code><location>/missing.html</location></error-page>
                <env-entry><env-entry-name>shop</env-entry-name><env-entry-type>java.lang.String</env-entry-type><env-entry-value>Leaf</env-entry-value></env-entry>
                """, PriceServlet.class, Tagging.class);
        Browser browser = browse(war);

        assertThat(browser.get("tea.do").body()).isEqualTo("Leaf 3 CHF 1|");
        assertThat(browser.get("tea.do").headers().allValues("Tag")).hasSize(2);
        assertThat(browser.get("nothing").body()).isEqualTo("not here");
    }

    @Test
    void listenersAndObserversRunWithTheApplicationAndOpenNoPort() throws IOException {
        deploy(
                war(Prices.class, PriceServlet.class, Opening.class, Watching.class)
                        .webXml(
                                "<context-param><param-name>motto</param-name><param-value>fresh</param-value></context-param>"));

        assertThat(EVENTS).containsExactly("application begun", "context begun", "opens fresh 1");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().contains("Acceptor") && !threadsBefore.contains(thread));

        assertThat(new Browser(container).get("added").body()).startsWith("nameless 3");
        EVENTS.clear();
        container.close();
        assertThat(EVENTS).containsExactly("context ended", "servlet ends at 1", "closes 1");
    }

    private final Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();

    @Test
    void resetRenewsServletsAndAttributesOnTheSamePort() throws IOException {
        Browser browser = browse(war(Prices.class, PriceServlet.class, Opening.class));
        browser.get("price");
        assertThat(browser.get("price").body()).endsWith("2||");

        container.reset();

        assertThat(browser.get("price").body()).endsWith(" 1|");
        assertThat(browser.get("added").statusCode()).isEqualTo(200);
    }

    @Test
    void closeLeavesNoPortAndNoThread() throws IOException {
        deploy(war(Prices.class, PriceServlet.class));
        URI root = container.baseUri();
        assertThat(container.bean(WebTarget.class).path("price").request().get().getStatus())
                .isEqualTo(200);

        container.close();

        assertThat(root.toString()).matches("http://127\\.0\\.0\\.1:\\d+/");
        assertThatThrownBy(() -> new Socket(root.getHost(), root.getPort()).close())
                .isInstanceOf(ConnectException.class);
        await().untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !threadsBefore.contains(thread))
                .extracting(Thread::getName)
                .noneMatch(name -> name.matches("(?i).*(http|catalina|jersey|beanpot).*")));
    }

    @Test
    void servesFilesButNeitherWebInfNorTheSourceOfPages() throws IOException {
        Browser browser = browse(war().file("index.html", "home")
                .file("css/a.css", "p {}")
                .file("WEB-INF/secret.txt", "secret")
                .file("META-INF/context.xml", "secret")
                .file("list.jsp", "secret")
                .file("edit.xhtml", "secret")
                .webXml("""
                        <listener><listener-class>com.sun.faces.config.ConfigureListener</listener-class></listener>
                        <servlet><servlet-name>Faces Servlet</servlet-name><servlet-class>jakarta.faces.webapp.FacesServlet</servlet-class><load-on-startup>1</load-on-startup></servlet>
                        <servlet-mapping><servlet-name>Faces Servlet</servlet-name><url-pattern>/faces/*</url-pattern></servlet-mapping>
                        """));

        assertThat(browser.get("").body()).isEqualTo("home");
        assertThat(browser.get("css/a.css").headers().firstValue("Content-Type"))
                .contains("text/css");
        assertThat(browser.get("css/").statusCode()).isEqualTo(404);
        for (String path : List.of(
                "/WEB-INF/secret.txt",
                "/web-inf/secret.txt",
                "/css/../WEB-INF/secret.txt",
                "/%57EB-INF/secret.txt",
                "/WEB-INF;x/secret.txt",
                "//WEB-INF/secret.txt",
                "/META-INF/context.xml",
                "/list.jsp/")) {
            assertThat(browser.raw("GET " + path)).as(path).isIn(400, 404);
        }
        for (String page : List.of("list.jsp", "edit.xhtml", "faces/edit.xhtml")) {
            assertThat(browser.get(page).statusCode()).isEqualTo(501);
            assertThat(browser.get(page).body()).startsWith("Beanpot does not serve");
        }
        assertThat(warnings.take())
                .singleElement()
                .asString()
                .contains("Faces pages (such as edit.xhtml), JSP (such as list.jsp)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<servlet><servlet-name>jsp</servlet-name><servlet-class>org.apache.jasper.servlet.JspServlet</servlet-class></servlet><servlet-mapping><servlet-name>jsp</servlet-name><url-pattern>*.inc</url-pattern></servlet-mapping>",
                "<jsp-config><jsp-property-group><url-pattern>*.inc</url-pattern></jsp-property-group></jsp-config>",
                "<jsp-config><jsp-property-group><url-pattern>/parts/*</url-pattern></jsp-property-group></jsp-config><servlet-mapping><servlet-name>default</servlet-name><url-pattern>*.jsp</url-pattern></servlet-mapping>"
            })
    void noDeclarationLaysOpenTheSourceOfAPage(String declaration) throws IOException {
        Browser browser = browse(war().file("parts/head.inc", "secret")
                .file("list.jsp", "secret")
                .webXml(declaration));

        assertThat(Stream.of("parts/head.inc", "list.jsp")
                        .map(page -> browser.get(page).statusCode()))
                .containsOnly(501);
        assertThat(warnings.take()).hasSize(1);
    }

    @WebListener
    public static class Littering implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            File litter = new File((File) event.getServletContext().getAttribute(ServletContext.TEMPDIR), "litter");
            event.getServletContext().log("made " + litter.mkdir(), new IllegalStateException("harmless"));
        }
    }

    @Test
    void eachRunHasAnEmptyTemporaryFolderAndWhatItsStartLogsIsShown() throws IOException {
        deploy(war(Littering.class));

        container.reset();

        assertThat(warnings.take()).hasSize(2).containsOnly("made true <- java.lang.IllegalStateException: harmless");
    }

    @SessionScoped
    public static class Cart implements Serializable {
        int items;

        int add() {
            return ++items;
        }

        @PreDestroy
        void end() {
            EVENTS.add("cart of " + items + " ends");
        }
    }

    @ConversationScoped
    public static class Wizard implements Serializable {
        @Inject
        Conversation conversation;

        int steps;

        String step() {
            if (conversation.isTransient()) {
                conversation.begin();
            }
            return conversation.getId() + ":" + ++steps;
        }
    }

    @RequestScoped
    public static class Visit {
        @Inject
        HttpServletRequest request;

        @Inject
        HttpSession session;

        int uses;

        String describe() {
            return request.getServletPath() + " " + ++uses + " " + session.isNew();
        }
    }

    @WebServlet("/scopes")
    public static class Scopes extends HttpServlet {
        @Inject
        Cart cart;

        @Inject
        Wizard wizard;

        @Inject
        Visit visit;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            switch (String.valueOf(request.getParameter("of"))) {
                case "request" -> response.getWriter().print(visit.describe() + ", " + visit.describe());
                case "conversation" -> response.getWriter().print(wizard.step());
                case "nothing" -> request.getSession().invalidate();
                default -> response.getWriter().print(cart.add());
            }
        }
    }

    private War scopes() throws IOException {
        return war(Cart.class, Wizard.class, Visit.class, Scopes.class);
    }

    @Test
    void eachRequestSessionAndConversationHasItsOwnBeans() throws IOException {
        Browser ann = browse(scopes());
        Browser bob = new Browser(container);

        assertThat(ann.get("scopes?of=request").body()).isEqualTo("/scopes 1 true, /scopes 2 true");
        assertThat(ann.get("scopes?of=request").body()).isEqualTo("/scopes 1 false, /scopes 2 false");
        assertThat(Stream.of(ann, ann, bob).map(browser -> browser.get("scopes").body()))
                .containsExactly("1", "2", "1");
        assertThat(Stream.of("", "&cid=1", "")
                        .map(cid -> ann.get("scopes?of=conversation" + cid).body()))
                .containsExactly("1:1", "1:2", "2:1");

        ann.get("scopes?of=nothing");
        container.awaitIdle();
        assertThat(EVENTS).containsExactly("cart of 2 ends");
    }

    @Test
    void sessionTimesOutByTheContainersClock() throws IOException {
        Browser browser =
                browse(scopes().webXml("<session-config><session-timeout>10</session-timeout></session-config>"));
        browser.get("scopes");
        container.clock().advance(Duration.ofMinutes(9));
        assertThat(browser.get("scopes").body()).isEqualTo("2");
        container.clock().advance(Duration.ofMinutes(9));
        assertThat(EVENTS).isEmpty();

        container.clock().advance(Duration.ofMinutes(1));

        assertThat(EVENTS).containsExactly("cart of 2 ends");
        assertThat(browser.get("scopes").body()).isEqualTo("1");
    }

    @Test
    void resetEndsTheSessions() throws IOException {
        Browser browser = browse(scopes());
        browser.get("scopes");

        container.reset();

        assertThat(EVENTS).containsExactly("cart of 1 ends");
        assertThat(browser.get("scopes").body()).isEqualTo("1");
    }

    @WebServlet("/upload")
    @MultipartConfig
    public static class Upload extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            throw new IllegalStateException("the password is tea");
        }

        @Override
        protected void doPost(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            boolean parts = String.valueOf(request.getContentType()).startsWith("multipart");
            response.getWriter()
                    .print((parts ? request.getPart("file").getInputStream() : request.getInputStream())
                            .readAllBytes()
                            .length);
        }
    }

    @Test
    void takesParts() throws IOException {
        String body =
                "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.txt\"\r\n\r\nhello\r\n--b--\r\n";

        assertThat(browse(war(Upload.class))
                        .post(
                                "upload",
                                HttpRequest.BodyPublishers.ofString(body),
                                "Content-Type",
                                "multipart/form-data; boundary=b")
                        .body())
                .isEqualTo("5");
    }

    @Test
    void errorIsLoggedAndShowsNothingToTheClient() throws IOException {
        HttpResponse<String> error = browse(war(Upload.class)).get("upload");

        assertThat(error.statusCode()).isEqualTo(500);
        assertThat(error.body()).doesNotContain("tea", "IllegalState", "Tomcat", "io.beanpot");
        assertThat(warnings.take()).singleElement().asString().contains("the password is tea");
    }

    @Test
    void refusesWhatIsOverALimit() throws IOException {
        properties.putAll(Map.of("beanpot.web.max-body-size", "1KB", "beanpot.web.max-header-size", "2KB"));
        Browser browser = browse(war(Upload.class));
        IntFunction<HttpRequest.BodyPublisher> chunked =
                size -> HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[size]));

        assertThat(browser.raw("POST /upload", "Content-Length: 99999999999")).isEqualTo(413);
        assertThat(browser.raw("POST /upload", "Content-Length: 1025", "Expect: 100-continue"))
                .isEqualTo(413);
        assertThat(browser.raw("GET /", "Long: " + "x".repeat(2048))).isEqualTo(400);
        assertThat(browser.post("upload", chunked.apply(1025)).body())
                .isEqualTo("The body is larger than 1024 bytes, which is beanpot.web.max-body-size.\n");
        assertThat(browser.post("upload", chunked.apply(1024)).body()).isEqualTo("1024");
        assertThat(browser.post("upload", HttpRequest.BodyPublishers.ofByteArray(new byte[1024]))
                        .body())
                .isEqualTo("1024");
        assertThat(warnings.take()).allMatch(warning -> warning.contains("max-body-size"));
    }

    @Test
    void contextRootComesFromADescriptor() throws IOException {
        Browser browser = browse(war().file("a.txt", "a")
                .file("WEB-INF/jboss-web.xml", "<jboss-web><context-root>my shop/</context-root></jboss-web>"));

        assertThat(container.baseUri().getRawPath()).isEqualTo("/my%20shop/");
        assertThat(browser.get("a.txt").body()).isEqualTo("a");
    }

    @Test
    void eachWarOfAnEarHasItsOwnRootAndServlets() throws IOException {
        War ear = new War(folder.resolve("all.ear")).file("META-INF/application.xml", """
                <application>
                  <module><web><web-uri>shop.war</web-uri><context-root>/store</context-root></web></module>
                  <module><web><web-uri>admin.war</web-uri></web></module>
                </application>""");
        new War(ear.folder().resolve("shop.war")).with(Prices.class, PriceServlet.class);
        new War(ear.folder().resolve("admin.war")).with(Upload.class).file("index.html", "admin");
        Browser browser = browse(ear);

        assertThat(browser.get("store/price").statusCode()).isEqualTo(200);
        assertThat(browser.get("admin/").body()).isEqualTo("admin");
        assertThat(browser.get("admin/price").statusCode()).isEqualTo(404);
    }

    @WebListener
    public static class Locating implements ServletContextListener {
        @Inject
        ServletContext injected;

        @Override
        public void contextInitialized(ServletContextEvent event) {
            EVENTS.add(event.getServletContext().getContextPath() + " " + injected.getContextPath());
        }
    }

    public static class LocatingToo extends Locating {}

    @Test
    void eachWarOfAnEarIsInjectedWithItsOwnContext() throws IOException {
        War ear = new War(folder.resolve("all.ear"));
        new War(ear.folder().resolve("one.war")).with(Locating.class);
        new War(ear.folder().resolve("two.war"))
                .with(LocatingToo.class)
                .webXml("<listener><listener-class>%s</listener-class></listener>", LocatingToo.class);

        deploy(ear);

        assertThat(EVENTS).containsExactlyInAnyOrder("/one /one", "/two /two");
    }

    public interface Plugin {}

    public static class Discount implements Plugin {}

    @HandlesTypes(Plugin.class)
    public static class Initializer implements ServletContainerInitializer {
        @Override
        public void onStartup(Set<Class<?>> classes, ServletContext context) {
            classes.forEach(type -> EVENTS.add(type.getSimpleName()));
        }
    }

    @Test
    void librariesAddFragmentsInitializersAndFiles() throws IOException {
        Browser browser = browse(war(Prices.class, PriceServlet.class, Plugin.class, Discount.class, Initializer.class)
                .file(
                        "WEB-INF/classes/META-INF/services/jakarta.servlet.ServletContainerInitializer",
                        Initializer.class.getName())
                .file("WEB-INF/classes/META-INF/resources/lib.js", "lib")
                .file("WEB-INF/classes/META-INF/web-fragment.xml", """
                        <web-fragment><security-constraint>
                          <web-resource-collection><url-pattern>/price</url-pattern></web-resource-collection><auth-constraint/>
                        </security-constraint></web-fragment>"""));

        assertThat(EVENTS).containsExactly("Discount");
        assertThat(browser.get("lib.js").body()).isEqualTo("lib");
        assertThat(browser.get("price").statusCode()).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <absolute-ordering/>                                       | 404 | 0
            <absolute-ordering><name>other</name></absolute-ordering>  | 404 | 0
            <absolute-ordering><name>prices</name></absolute-ordering> | 200 | 1
            <absolute-ordering><others/></absolute-ordering>           | 200 | 1
            """)
    void absoluteOrderingExcludesALibrarysServletsAndInitializers(String ordering, int status, int initialized)
            throws IOException {
        War war = war(Prices.class, Plugin.class, Discount.class).webXml(ordering);
        new War(folder.resolve("library"))
                .with(PriceServlet.class, Initializer.class)
                .file(
                        "WEB-INF/classes/META-INF/services/jakarta.servlet.ServletContainerInitializer",
                        Initializer.class.getName())
                .file("WEB-INF/classes/META-INF/web-fragment.xml", "<web-fragment><name>prices</name></web-fragment>")
                .packClassesInto(war.folder().resolve("WEB-INF/lib/prices.jar"));

        assertThat(browse(war).get("price").statusCode()).isEqualTo(status);
        assertThat(EVENTS).hasSize(initialized);
    }

    @Test
    void completeMetadataLeavesAnnotationsUnread() throws IOException {
        War war = war(Prices.class, PriceServlet.class).file("WEB-INF/web.xml", "<web-app metadata-complete='true'/>");

        assertThat(browse(war).get("price").statusCode()).isEqualTo(404);
    }

    @WebListener
    public static class Failing implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            throw new IllegalStateException("no licence");
        }
    }

    @Test
    void failingListenerFailsTheStartWithItsCause() throws IOException {
        assertThat(problemsOf(war(Failing.class)))
                .singleElement()
                .asString()
                .contains("Failing", "IllegalStateException: no licence");
        assertThat(warnings.take()).allMatch(warning -> warning.contains("fail"));
    }

    @Test
    void missingBeanOfAServletFailsTheBoot() throws IOException {
        assertThat(problemsOf(war(Tagging.class)))
                .singleElement()
                .asString()
                .startsWith("Tagging.prices: @Inject finds no bean");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <servlet><servlet-name>a</servlet-name><servlet-class>no.Such</servlet-class></servlet> | web.xml:2: there is no class no.Such.
            <session-config><session-timeout>long</session-timeout></session-config>                | web.xml:2: <session-timeout> is not valid
            <servlet-mapping><servlet-name>a</servlet-name><url-pattern>/a</url-pattern></servlet-mapping> | web.xml: Servlet mapping specifies an unknown
            """)
    void brokenDescriptorIsReportedWithItsPlace(String element, String problem) throws IOException {
        assertThat(problemsOf(war().webXml(element))).singleElement().asString().startsWith(problem);
    }

    @Test
    void takenPortIsReported() throws IOException {
        try (java.net.ServerSocket taken = new java.net.ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            properties.put("beanpot.web.port", String.valueOf(taken.getLocalPort()));

            assertThat(problemsOf(war()))
                    .singleElement()
                    .asString()
                    .startsWith("beanpot.web.port in the properties set in code: cannot listen on port "
                            + taken.getLocalPort());
        }
    }
}
