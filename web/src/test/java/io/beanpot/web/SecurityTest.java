package io.beanpot.web;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.annotation.Resource;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.annotation.security.RunAs;
import jakarta.ejb.EJB;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.HttpConstraint;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Constraints, logins and roles without the harness, as the launcher has them. */
@SuppressWarnings("serial")
class SecurityTest extends WarTest {
    private static final String ADMINS_ONLY = """
            <security-constraint>
              <web-resource-collection><web-resource-name>a</web-resource-name><url-pattern>/admin/*</url-pattern><url-pattern>/api/open/admin/*</url-pattern></web-resource-collection>
              <auth-constraint><role-name>admin</role-name></auth-constraint>
            </security-constraint>
            """;
    private static final String BASIC =
            "<login-config><auth-method>BASIC</auth-method><realm-name>shop</realm-name></login-config>";

    @Stateless
    @RolesAllowed("admin")
    public static class Vault {
        @Resource
        SessionContext context;

        public String open() {
            return context.getCallerPrincipal().getName();
        }
    }

    @WebServlet("/annotated")
    @ServletSecurity(@HttpConstraint(rolesAllowed = "admin"))
    public static class Annotated extends HttpServlet {
        @EJB
        Vault vault;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter()
                    .print(vault.open() + " " + request.getRemoteUser() + " " + request.isUserInRole("clerk"));
        }
    }

    @WebServlet("/login")
    public static class LoggingIn extends HttpServlet {
        @EJB
        Vault vault;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            request.login("ann", "tea");
            response.getWriter().print(vault.open());
        }
    }

    @WebServlet("/deputy")
    @RunAs("admin")
    public static class Deputy extends HttpServlet {
        @EJB
        Vault vault;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print(vault.open());
        }
    }

    @ApplicationPath("/api/")
    public static class Api extends Application {}

    @Path("plain")
    @RolesAllowed("admin")
    public static class Guarded {
        @GET
        public String name(@Context SecurityContext caller) {
            return caller.getUserPrincipal().getName();
        }

        @GET
        @Path("all")
        @PermitAll
        public String all() {
            return "all";
        }

        @GET
        @Path("none")
        @DenyAll
        public String none() {
            return "none";
        }
    }

    @Stateless
    @Path("bean")
    public static class GuardedBean {
        @GET
        @RolesAllowed("admin")
        public String get() {
            return "ann";
        }
    }

    @RequestScoped
    @Path("open")
    public static class Open {
        @Inject
        Vault vault;

        @GET
        public String through() {
            return vault.open();
        }

        @Path("located")
        @RolesAllowed("admin")
        public Located locate() {
            return new Located();
        }

        @GET
        @Path("admin/{rest: .*}")
        public String admin() {
            return "secret";
        }
    }

    public static class Located {
        @GET
        public String get() {
            return "ann";
        }
    }

    public static class Permissive {
        @GET
        @PermitAll
        public String get() {
            return "anybody";
        }
    }

    @Path("overriding")
    @RolesAllowed("admin")
    public static class Overriding extends Permissive {
        @Override
        public String get() {
            return "ann";
        }
    }

    @Path("described")
    public interface Described {
        @GET
        @RolesAllowed("admin")
        String get();

        @Path("located")
        @RolesAllowed("admin")
        Located locate();
    }

    @Stateless
    public static class Implementing implements Described {
        @Override
        public String get() {
            return "ann";
        }

        @Override
        public Located locate() {
            return new Located();
        }
    }

    public interface Finder<K> {
        @GET
        @RolesAllowed("admin")
        String all();

        @RolesAllowed("admin")
        String find(K key);
    }

    public interface TextFinder extends Finder<String> {}

    @Path("inheriting")
    public static class Inheriting implements TextFinder {
        @Override
        public String all() {
            return "ann";
        }

        @Override
        @GET
        @Path("{key}")
        public String find(@PathParam("key") String key) {
            return "ann";
        }
    }

    @Test
    void providerThatCannotBeLoadedIsNotLeftOut() throws IOException {
        War war = withUsers();
        Files.writeString(
                folder.resolve("Guard.java"),
                "class Gone {} @jakarta.ws.rs.ext.Provider public class Guard extends Gone {}");
        java.nio.file.Path classes = war.folder().resolve("WEB-INF/classes");
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-d",
                                classes.toString(),
                                folder.resolve("Guard.java").toString()))
                .isZero();
        Files.delete(classes.resolve("Gone.class"));

        String problem = "Guard: this provider cannot be loaded: java.lang.NoClassDefFoundError: Gone";
        assertThat(problemsOf(war)).singleElement().asString().startsWith(problem);

        container.close();
        War plain = new War(folder.resolve("plain")).with(Api.class);
        Files.move(classes.resolve("Guard.class"), plain.folder().resolve("WEB-INF/classes/Guard.class"));
        assertThat(problemsOf(new War(plain.packClassesInto(folder.resolve("shop.jar")))))
                .singleElement()
                .asString()
                .startsWith(problem);
    }

    @WebListener
    public static class AddingJersey implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            event.getServletContext()
                    .addServlet(
                            "own", new org.glassfish.jersey.servlet.ServletContainer(new ResourceConfig(Guarded.class)))
                    .addMapping("/own/*");
        }
    }

    @Test
    void jerseyThatTheApplicationRunsItselfIsWarnedOf() throws IOException {
        browse(withUsers().with(AddingJersey.class));

        assertThat(warnings.take()).singleElement().asString().contains("nor checks their @RolesAllowed");
    }

    private War withUsers() throws IOException {
        return war(
                        Permissive.class,
                        Overriding.class,
                        Described.class,
                        Implementing.class,
                        Finder.class,
                        TextFinder.class,
                        Inheriting.class,
                        Vault.class,
                        Annotated.class,
                        LoggingIn.class,
                        Deputy.class,
                        Api.class,
                        Guarded.class,
                        GuardedBean.class,
                        Open.class,
                        Located.class)
                .file("admin/index.html", "ann")
                .file("WEB-INF/classes/users.properties", "ann=tea\nbob=coffee")
                .file("WEB-INF/classes/groups.properties", "admin=ann\nclerk=ann, bob");
    }

    private static String[] as(String login) {
        return new String[] {
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8))
        };
    }

    @Test
    void everyKindOfGuardAnswers401Then403() throws IOException {
        Browser browser = browse(withUsers().webXml(ADMINS_ONLY + BASIC));

        for (String path : List.of(
                "admin/",
                "annotated",
                "api/plain",
                "api/bean",
                "api/open",
                "api/open/located",
                "api/overriding",
                "api/described",
                "api/inheriting",
                "api/inheriting/tea",
                "api/described/located")) {
            HttpResponse<String> anonymous = browser.get(path);
            assertThat(anonymous.statusCode()).as(path).isEqualTo(401);
            assertThat(anonymous.headers().firstValue("WWW-Authenticate").orElse(""))
                    .as(path)
                    .startsWith("Basic realm=\"shop\"");
            assertThat(browser.get(path, as("ann:wrong")).statusCode()).as(path).isEqualTo(401);
            assertThat(browser.get(path, as("bob:coffee")).statusCode())
                    .as(path)
                    .isEqualTo(403);
            assertThat(browser.get(path, as("ann:tea")).body()).as(path).startsWith("ann");
        }
        assertThat(browser.get("annotated", as("ann:tea")).body()).isEqualTo("ann ann true");
        assertThat(browser.get("api/plain/all").statusCode()).isEqualTo(200);
        assertThat(browser.get("api/plain/none", as("ann:tea")).statusCode()).isEqualTo(403);
    }

    @Test
    void dotSegmentsLeadPastNoConstraint() throws IOException {
        Browser browser = browse(withUsers().webXml(ADMINS_ONLY + BASIC));

        for (String path : List.of(
                "/api/open/admin/../x",
                "/api/open/admin/%2e%2E/x",
                "/api/open/admin/..;a/x",
                "/api/open/admin;a/x",
                "/api/open/%61dmin/x")) {
            assertThat(browser.raw("GET " + path)).as(path).isIn(400, 401);
        }
    }

    @Test
    void runAsOfAClientDoesNotReachARequest() throws IOException {
        Browser browser = browse(withUsers());

        assertThat(container.runAs(
                        "ann", List.of("admin"), () -> browser.get("api/plain").statusCode()))
                .isEqualTo(401);
    }

    @Test
    void loginAndRunAsReachTheBeans() throws IOException {
        Browser browser = browse(withUsers());

        assertThat(browser.get("login").body()).isEqualTo("ann");
        assertThat(browser.get("deputy").body()).isEqualTo("admin");
    }

    @Test
    void formLoginLastsForTheSession() throws IOException {
        Browser browser = browse(withUsers().file("login.html", "who?").webXml(ADMINS_ONLY + """
                <login-config><auth-method>FORM</auth-method>
                  <form-login-config><form-login-page>/login.html</form-login-page><form-error-page>/login.html</form-error-page></form-login-config>
                </login-config>"""));

        assertThat(browser.get("admin/").body()).isEqualTo("who?");
        browser.post(
                "j_security_check",
                HttpRequest.BodyPublishers.ofString("j_username=ann&j_password=tea"),
                "Content-Type",
                "application/x-www-form-urlencoded");

        assertThat(browser.get("admin/").body()).isEqualTo("ann");
        assertThat(browser.get("api/plain").body()).isEqualTo("ann");
    }

    @Test
    void constraintWithoutUsersIsRefused() throws IOException {
        assertThat(problemsOf(war().webXml(ADMINS_ONLY + BASIC)))
                .singleElement()
                .asString()
                .startsWith("web.xml: a security constraint needs a login, and nobody could log in.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BASIC                | KEYCLOAK                | web.xml: Beanpot has the logins BASIC and FORM, and not KEYCLOAK. It does not serve
            </auth-constraint>   | </auth-constraint><user-data-constraint><transport-guarantee>CONFIDENTIAL</transport-guarantee></user-data-constraint> | web.xml: a security constraint asks for TLS
            auth-constraint      | auth-contraint          | web.xml:4: <security-constraint> has no element <auth-contraint>. Did you mean <auth-constraint>?
            security-constraint  | security-constraints    | web.xml:2: there is no element <security-constraints>.
            </web-resource-name> | </web-resource-name><http-method>GET, POST</http-method> | web.xml:3: an <http-method> is one name in capitals
            """)
    void constraintThatCannotBeEnforcedIsRefused(String written, String changed, String problem) throws IOException {
        assertThat(problemsOf(withUsers().webXml((ADMINS_ONLY + BASIC).replace(written, changed))))
                .singleElement()
                .asString()
                .startsWith(problem);
    }

    @Test
    void patternWithoutASlashStillGuards() throws IOException {
        Browser browser = browse(withUsers().webXml(ADMINS_ONLY.replace(">/admin", ">admin")));

        assertThat(browser.get("admin/").statusCode()).isEqualTo(401);
        assertThat(warnings.take()).singleElement().asString().endsWith("It is taken for /admin/*.");
    }
}
