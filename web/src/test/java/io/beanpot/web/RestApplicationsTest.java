package io.beanpot.web;

import static jakarta.ws.rs.client.Entity.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.beanpot.DeploymentException;
import io.beanpot.EmbeddedContainer;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.servlet.ServletContext;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.client.Entity;
import jakarta.ws.rs.client.WebTarget;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.glassfish.hk2.utilities.binding.AbstractBinder;
import org.glassfish.jersey.media.multipart.FormDataMultiPart;
import org.glassfish.jersey.media.multipart.FormDataParam;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to declare a REST application, and what a reset leaves of each. */
class RestApplicationsTest extends WarTest {
    @Path("count")
    @Singleton
    public static class Count {
        int count;

        @Context
        ServletContext context;

        @GET
        public String next() {
            return ++count + Objects.requireNonNullElse(context.getInitParameter("unit"), "");
        }
    }

    @Provider
    public static class Numbering implements ContainerResponseFilter {
        int responses;

        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            response.getHeaders().add("Number", ++responses);
        }
    }

    @ApplicationPath("api")
    public static class Api extends Application {}

    public static class Unmapped extends Application {
        @Override
        public Set<Class<?>> getClasses() {
            return Set.of(Count.class);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<servlet><servlet-name>jakarta.ws.rs.core.Application</servlet-name></servlet><servlet-mapping><servlet-name>jakarta.ws.rs.core.Application</servlet-name>",
                "<servlet-mapping><servlet-name>jakarta.ws.rs.core.Application</servlet-name>",
                "<servlet><servlet-name>%1$s</servlet-name></servlet><servlet-mapping><servlet-name>%1$s</servlet-name>",
                "<servlet><servlet-name>r</servlet-name><servlet-class>org.glassfish.jersey.servlet.ServletContainer</servlet-class><init-param><param-name>jakarta.ws.rs.Application</param-name><param-value>%s</param-value></init-param><load-on-startup>1</load-on-startup></servlet><servlet-mapping><servlet-name>r</servlet-name>",
                "<listener><listener-class>org.jboss.resteasy.plugins.server.servlet.ResteasyBootstrap</listener-class></listener><servlet><servlet-name>r</servlet-name><servlet-class>org.jboss.resteasy.plugins.server.servlet.HttpServletDispatcher</servlet-class></servlet><servlet-mapping><servlet-name>r</servlet-name>"
            })
    void descriptorMapsAnApplication(String declaration) throws IOException {
        War war = war(Count.class, Unmapped.class)
                .webXml(
                        "<context-param><param-name>unit</param-name><param-value>kg</param-value></context-param>"
                                + declaration + "<url-pattern>/rest/*</url-pattern></servlet-mapping>",
                        Unmapped.class);

        assertThat(browse(war).get("rest/count").body()).isEqualTo("1kg");
    }

    @Test
    void descriptorsMappingComesBeforeTheAnnotation() throws IOException {
        Browser browser = browse(war(Count.class, Api.class)
                .webXml(
                        "<servlet-mapping><servlet-name>%s</servlet-name><url-pattern>/v2/*</url-pattern></servlet-mapping>",
                        Api.class));

        assertThat(browser.get("v2/count").statusCode()).isEqualTo(200);
        assertThat(browser.get("api/count").statusCode()).isEqualTo(404);
    }

    @Test
    void runtimeAsAFilterLetsFilesPass() throws IOException {
        Browser browser = browse(war(Count.class).file("a.txt", "a").webXml("""
                <filter><filter-name>r</filter-name><filter-class>org.glassfish.jersey.servlet.ServletContainer</filter-class></filter>
                <filter-mapping><filter-name>r</filter-name><url-pattern>/*</url-pattern></filter-mapping>"""));

        assertThat(List.of(browser.get("count").body(), browser.get("a.txt").body()))
                .containsExactly("1", "a");
        assertThat(browser.get("WEB-INF/web.xml").statusCode()).isEqualTo(404);
    }

    @Test
    void warWithoutAnApplicationServesNoResourceAndSaysSo() throws IOException {
        assertThat(browse(war(Count.class)).get("count").statusCode()).isEqualTo(404);
        assertThat(warnings.take()).singleElement().asString().contains("Count: no application has this resource");
    }

    @Test
    void narrowedDeploymentKeepsTheApplicationsPath() throws IOException {
        container = EmbeddedContainer.builder()
                .modules(war(Api.class, Count.class, Numbering.class, Ambiguous.class)
                        .folder())
                .classes(Count.class)
                .start();

        var count = new Browser(container).get("api/count");

        assertThat(count.body()).isEqualTo("1");
        assertThat(count.headers().allValues("Number")).isEmpty();
    }

    @ApplicationPath("api")
    public static class WithSingletons extends Application {
        @Override
        public Set<Object> getSingletons() {
            return Set.of(new Count(), new Numbering());
        }
    }

    @Provider
    public static class Adding implements DynamicFeature {
        @Override
        public void configure(ResourceInfo resource, FeatureContext context) {
            context.register(new Numbering());
        }
    }

    @ApplicationPath("api")
    public static class WithFeature extends Application {
        @Override
        public Set<Class<?>> getClasses() {
            return Set.of(Count.class, Adding.class);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Api.class, WithSingletons.class, WithFeature.class})
    void resetLeavesNoStateInResourcesOrProviders(Class<?> application) throws IOException {
        War war = war(Count.class, Numbering.class, application);
        Browser browser = browse(application == WithFeature.class ? war.with(Adding.class) : war);
        browser.get("api/count");
        assertThat(browser.get("api/count").body()).isEqualTo("2");

        container.reset();

        var again = browser.get("api/count");
        assertThat(again.body()).isEqualTo("1");
        assertThat(again.headers().allValues("Number")).containsExactly("1");
        assertThat(warnings.take()).allMatch(warning -> warning.contains("does not implement any provider interfaces"));
    }

    @ApplicationPath("api")
    public static class Counting extends Application {
        private final AtomicInteger uses = new AtomicInteger();

        @Override
        public Map<String, Object> getProperties() {
            return Map.of("uses", uses);
        }
    }

    @Path("uses")
    public static class Uses {
        @GET
        public int get(@Context jakarta.ws.rs.core.Configuration configuration) {
            return ((AtomicInteger) configuration.getProperty("uses")).incrementAndGet();
        }
    }

    @Test
    void resetRenewsAnApplicationClassWithState() throws IOException {
        Browser browser = browse(war(Counting.class, Uses.class));
        browser.get("api/uses");

        container.reset();

        assertThat(browser.get("api/uses").body()).isEqualTo("1");
    }

    public record Motto(String text) {}

    @Stateless
    public static class Shouting {
        public String shout(String text) {
            return text + "!";
        }
    }

    @Path("motto")
    public static class Mottos {
        @Inject
        Motto motto;

        @Inject
        Shouting shouting;

        @POST
        public String get(@FormDataParam("file") InputStream file) throws IOException {
            return shouting.shout(motto.text()) + file.readAllBytes().length;
        }
    }

    @ApplicationPath("api")
    public static class ForJersey extends ResourceConfig {
        public ForJersey() {
            register(Mottos.class);
            register(new AbstractBinder() {
                @Override
                protected void configure() {
                    bind(new Motto("fresh")).to(Motto.class);
                }
            });
        }
    }

    @Test
    void jerseysOwnApplicationKeepsItsBindingsAndTakesParts() throws IOException {
        deploy(war(Motto.class, Shouting.class, Mottos.class, ForJersey.class));

        try (FormDataMultiPart parts = new FormDataMultiPart().field("file", "hello")) {
            assertThat(container
                            .bean(WebTarget.class)
                            .path("api/motto")
                            .request()
                            .post(Entity.entity(parts, parts.getMediaType()), String.class))
                    .isEqualTo("fresh!5");
        }
    }

    public static class Order {
        @JsonProperty("no")
        public int number;

        public String itemName;
    }

    @Path("orders")
    @Produces(MediaType.APPLICATION_JSON)
    public static class Orders {
        @POST
        public List<Order> echo(Order order) {
            return List.of(order);
        }

        @GET
        public JsonObject count() {
            return Json.createObjectBuilder().add("count", 1).build();
        }
    }

    @Provider
    public static class Snakes implements ContextResolver<ObjectMapper> {
        @Override
        public ObjectMapper getContext(Class<?> type) {
            return new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
        }
    }

    @Test
    void applicationThatIsWrittenForJacksonGetsIt() throws IOException {
        deploy(war(Api.class, Order.class, Orders.class, Snakes.class));
        WebTarget orders = container.bean(WebTarget.class).path("api/orders");

        assertThat(orders.request().post(json("{\"no\":7,\"item_name\":\"tea\"}"), String.class))
                .contains("\"no\":7", "\"item_name\":\"tea\"");
        assertThat(orders.request().post(json("{\"no\":")).getStatus()).isEqualTo(400);
        assertThat(orders.request().get(JsonObject.class)).hasToString("{\"count\":1}");
    }

    @Path("twice")
    public static class Ambiguous {
        @GET
        public String one() {
            return "one";
        }

        @GET
        public String other() {
            return "other";
        }
    }

    @Test
    void invalidResourceFailsTheFirstUseOfHttpOnly() throws IOException {
        deploy(war(Api.class, Ambiguous.class, Shouting.class));

        assertThat(container.bean(Shouting.class).shout("a")).isEqualTo("a!");
        assertThatThrownBy(container::baseUri)
                .isInstanceOf(DeploymentException.class)
                .hasMessageContainingAll("Api: cannot start", "ambiguous", "Ambiguous.one");
        warnings.take();
    }
}
