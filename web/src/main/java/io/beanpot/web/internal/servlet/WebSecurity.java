package io.beanpot.web.internal.servlet;

import io.beanpot.internal.application.model.ClassIndex;
import io.beanpot.internal.application.openejb.PropertiesLogin;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.security.Caller;
import io.beanpot.internal.support.problem.Problems;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.naming.AuthenticationException;
import org.apache.catalina.Context;
import org.apache.catalina.Wrapper;
import org.apache.catalina.authenticator.AuthenticatorBase;
import org.apache.catalina.authenticator.BasicAuthenticator;
import org.apache.catalina.authenticator.FormAuthenticator;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.realm.RealmBase;
import org.apache.tomcat.util.descriptor.web.LoginConfig;
import org.apache.tomcat.util.descriptor.web.SecurityConstraint;
import org.jspecify.annotations.Nullable;

/** Enforces a web module's security constraints, and finds those that cannot be enforced. */
public final class WebSecurity {
    private static final String MECHANISMS = "jakarta.security.enterprise.authentication.mechanism.http.";
    private static final String JERSEY = "org.glassfish.jersey.servlet.ServletContainer";
    private static final List<String> LOGINS = List.of(HttpServletRequest.BASIC_AUTH, HttpServletRequest.FORM_AUTH);

    private final WebModel model;
    private final Tracer tracer;
    private final boolean underTest;
    private final boolean hasUsers;
    private final Optional<String> method;

    public WebSecurity(WebModel model, Tracer tracer, boolean underTest) {
        this.model = model;
        this.tracer = tracer;
        this.underTest = underTest;
        this.hasUsers = PropertiesLogin.hasUsers(model.declarations().loader());
        this.method = Optional.ofNullable(model.xml().getLoginConfig())
                .map(LoginConfig::getAuthMethod)
                .map(name -> name.toUpperCase(Locale.ROOT));
    }

    /** What a status 401 tells the client to do. */
    public String challenge() {
        return hasLogin(HttpServletRequest.BASIC_AUTH)
                ? "Basic realm=\""
                        + Objects.requireNonNullElse(
                                model.xml().getLoginConfig().getRealmName(), "application") + "\""
                : "Bearer";
    }

    /** Says what of a started context's security is not as on a server. That is a warning under the harness, and else a problem. */
    public void check(Context context, Problems problems) {
        List<SecurityConstraint> constraints = List.of(context.findConstraints());
        boolean needsLogin = constraints.stream()
                .anyMatch(constraint -> constraint.getAllRoles()
                        || constraint.getAuthenticatedUsers()
                        || constraint.findAuthRoles().length > 0);
        ClassIndex classes = model.declarations().module().classes();
        Stream<String> defined = Stream.of("Basic", "Form", "CustomForm", "OpenId")
                .filter(any -> needsLogin)
                .flatMap(kind -> classes.annotatedWith(MECHANISMS + kind + "AuthenticationMechanismDefinition"));
        Stream.concat(classes.subtypesOf(MECHANISMS + "HttpAuthenticationMechanism"), defined)
                .findFirst()
                .ifPresent(name -> report(
                        name,
                        "Beanpot runs no authentication mechanism of Jakarta Security",
                        "A request's caller is the test's @Caller.",
                        problems));
        Stream.of(context.findChildren())
                .map(child -> ((Wrapper) child).getServletClass())
                .filter(name -> name != null
                        && (ServerClasses.isOfRest(name)
                                || classes.subtypesOf(JERSEY).anyMatch(name::equals)))
                .findFirst()
                .ifPresent(
                        name -> problems.tolerance()
                                .warnOnce(
                                        name
                                                + ": the application runs this REST servlet itself, so Beanpot neither injects its"
                                                + " resources nor checks their @RolesAllowed. Declare the REST application with @ApplicationPath or in web.xml."));
        if (constraints.stream().anyMatch(constraint -> !"NONE".equals(constraint.getUserConstraint()))) {
            report(
                    model.place(),
                    "a security constraint asks for TLS, which Beanpot does not have",
                    "A test's requests count as confidential.",
                    problems);
        }
        if (needsLogin && method.filter(name -> !LOGINS.contains(name)).isPresent()) {
            report(
                    model.place(),
                    "Beanpot has the logins BASIC and FORM, and not " + method.get(),
                    "A request's caller is the test's @Caller.",
                    problems);
        } else if (needsLogin && !hasUsers && !underTest) {
            problems.add(
                    model.place(),
                    "a security constraint needs a login, and nobody could log in. Put users.properties (user=password)"
                            + " and groups.properties (role=user, user) on the class path, as in the launcher's conf.");
        }
    }

    /** Each context gets an authenticator, since a listener may add constraints. */
    void configure(Context context) {
        if (context.getLoginConfig() == null) {
            context.setLoginConfig(new LoginConfig(HttpServletRequest.BASIC_AUTH, null, null, null));
        }
        AuthenticatorBase authenticator =
                hasLogin(HttpServletRequest.FORM_AUTH) ? new FormAuthenticator() : new BasicAuthenticator();
        authenticator.setSecureRandomAlgorithm("");
        context.getPipeline().addValve(authenticator);
        // For @RolesAllowed where no constraint asks for a login. Any other application reads the header itself.
        context.setPreemptiveAuthentication(hasUsers && hasLogin(HttpServletRequest.BASIC_AUTH));
        for (SecurityConstraint constraint : context.findConstraints()) {
            Stream.of(constraint.findAuthRoles())
                    .filter(role -> !context.findSecurityRole(role))
                    .forEach(context::addSecurityRole);
        }
    }

    RealmBase newRealm() {
        return new Users();
    }

    private boolean hasLogin(String name) {
        return method.equals(Optional.of(name));
    }

    private void report(String place, String lack, String inTests, Problems problems) {
        if (underTest) {
            problems.tolerance().warnOnce(place + ": " + lack + ". " + inTests);
        } else {
            problems.add(place, lack + ". It does not serve an application unguarded.");
        }
    }

    private final class Users extends RealmBase {
        @Override
        public @Nullable Principal authenticate(@Nullable String user, @Nullable String password) {
            try {
                return user == null || password == null
                        ? null
                        : PropertiesLogin.logIn(
                                user, password, model.declarations().loader());
            } catch (AuthenticationException e) {
                tracer.note(e.getMessage() + ". A test can also sign on with @Caller.");
                return null;
            }
        }

        /** Outside the harness, a constraint that asks for TLS has stopped the start. */
        @Override
        public boolean hasUserDataPermission(Request request, Response response, SecurityConstraint[] constraints)
                throws IOException {
            return underTest || super.hasUserDataPermission(request, response, constraints);
        }

        @Override
        protected boolean hasRoleInternal(Principal principal, String role) {
            return principal instanceof Caller caller && caller.isInRole(role);
        }

        /** Only the logins that Beanpot does not have ask for this. */
        @Override
        protected @Nullable String getPassword(String user) {
            return null;
        }

        @Override
        protected @Nullable Principal getPrincipal(String user) {
            return null;
        }
    }
}
