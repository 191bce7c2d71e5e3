package io.beanpot.web.internal;

import io.beanpot.internal.component.cdi.BuiltInBean;
import io.beanpot.internal.component.cdi.ContainerBeans;
import io.beanpot.internal.core.naming.CurrentNamespace;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.core.server.ServerApi;
import io.beanpot.internal.core.server.ServerObjects;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.web.internal.http.Exchanges;
import jakarta.enterprise.inject.spi.AnnotatedMember;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.catalina.connector.Request;

/** What the injected objects of Servlet and REST stand for on the calling thread. Their types are known by name, so that none is loaded early. */
record WebObjects(List<WebApplication> applications) implements ServerObjects.Source {
    private static final Pattern SUPPLIED = Pattern.compile(
            "jakarta\\.(servlet\\.(Servlet(Context|Config|Request|Response)|http\\.Http(Session|ServletRequest|ServletResponse))"
                    + "|ws\\.rs\\.(core\\.(UriInfo|HttpHeaders|Request|SecurityContext|Application|Configuration)|ext\\.Providers|sse\\.Sse"
                    + "|container\\.(ResourceContext|ResourceInfo|ContainerRequestContext)))");

    /** Offers the built-in beans of CDI 4.1, 17.8, and lets every injected object of a server reach the real one. */
    void offer(SubsystemContext context) {
        ServerObjects objects = context.core().serverObjects();
        objects.add(this);
        for (Class<?> type : List.of(HttpServletRequest.class, HttpSession.class, ServletContext.class)) {
            offer(type, objects, context.cdiBeans());
        }
        context.cdiBeans()
                .injectors()
                .add(instance ->
                        applications.forEach(application -> application.rest().injectParameters(instance)));
    }

    @Override
    public boolean supplies(Class<?> type) {
        return SUPPLIED.matcher(type.getName()).matches();
    }

    /** Those of REST come first, as they have the wrappers that filters have put around the request. */
    @Override
    public Optional<Object> current(Class<?> type) {
        Optional<Request> request = Exchanges.current();
        if (type == ServletContext.class) {
            return request.<Object>map(Request::getServletContext)
                    .or(() -> Optional.of(currentApplication().servletContext()));
        } else if (type == HttpSession.class) {
            return request.map(Request::getSession);
        }
        return currentApplication()
                .rest()
                .current(type)
                .or(() -> request.stream()
                        .flatMap(served -> Stream.<Object>of(
                                served.getRequest(), served.getResponse().getResponse()))
                        .filter(type::isInstance)
                        .findFirst());
    }

    /** That of the request, or the one whose code the thread is in, or else the first. */
    private WebApplication currentApplication() {
        Optional<Namespace> namespace = Exchanges.current()
                .map(Request::getContext)
                .map(context -> ((Exchanges.Named) context).namespace())
                .or(CurrentNamespace::get);
        return applications.stream()
                .filter(application -> namespace.equals(Optional.of(application.namespace())))
                .findFirst()
                .orElse(applications.get(0));
    }

    private static <T> void offer(Class<T> type, ServerObjects objects, ContainerBeans beans) {
        beans.builtIn().add(new BuiltInBean<>(type, point -> {
            String place = point.filter(AnnotatedMember.class::isInstance)
                    .map(member -> Problems.placeOf(((AnnotatedMember<?>) member).getJavaMember()))
                    .orElse("an injected " + type.getSimpleName());
            Dependency dependency = new Dependency(InjectionKey.of(type, List.of()), List.of(), place);
            return type.cast(objects.standingFor(
                    dependency, ServerApi.ofClass(type.getName()).orElseThrow()));
        }));
    }
}
