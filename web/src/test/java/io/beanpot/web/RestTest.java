package io.beanpot.web;

import static jakarta.ws.rs.client.Entity.entity;
import static jakarta.ws.rs.client.Entity.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.Trace;
import io.beanpot.junit.EmbeddedContainerTest;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Local;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.NameBinding;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.client.ClientBuilder;
import jakarta.ws.rs.client.WebTarget;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.container.ResourceContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Resources of each kind, their providers and their bodies. */
@EmbeddedContainerTest
class RestTest {
    @ApplicationPath("api")
    public static class Api extends Application {}

    @XmlRootElement
    public static class Item {
        @NotNull
        @JsonbProperty("title")
        public String name;

        public int count;
    }

    @Stateless
    public static class Stock {
        public int count(String name) {
            if (name.equals("gone")) {
                throw new NotFoundException();
            }
            return name.length();
        }
    }

    @Stateless
    @Path("items")
    public static class Items {
        @EJB
        Stock stock;

        @Context
        UriInfo address;

        @Resource
        TransactionSynchronizationRegistry transactions;

        @GET
        @Path("{name}")
        @Produces({MediaType.APPLICATION_JSON, MediaType.APPLICATION_XML})
        public Item get(@PathParam("name") String name) {
            Item item = new Item();
            item.name = name;
            item.count = stock.count(name);
            return item;
        }

        @POST
        public Response add(@Valid Item item) {
            return Response.created(
                            address.getAbsolutePathBuilder().path(item.name).build())
                    .header("Transaction", transactions.getTransactionKey() != null)
                    .build();
        }

        @PATCH
        @Produces(MediaType.APPLICATION_JSON)
        public JsonObject patch(JsonObject change) {
            return Json.createObjectBuilder(change).add("patched", true).build();
        }
    }

    @Local
    @Path("greeting")
    public interface Greeting {
        @GET
        String greet(@QueryParam("to") String name);
    }

    @Stateless
    public static class GreetingBean implements Greeting {
        @Override
        public String greet(String name) {
            return "Hello " + name;
        }
    }

    @Local
    public interface Counting {
        int next();
    }

    @Singleton
    @Path("counter")
    public static class Counter implements Counting {
        int count;

        @GET
        @Override
        public int next() {
            return ++count;
        }
    }

    @RequestScoped
    @Path("search")
    public static class Search {
        @NotNull
        @QueryParam("q")
        String query;

        @Inject
        HttpServletRequest request;

        String atConstruction;

        @PostConstruct
        void begin() {
            atConstruction = query;
        }

        @GET
        public String find(@Min(1) @QueryParam("page") int page) {
            return atConstruction + " " + page + " " + request.getMethod();
        }
    }

    public static class Paging {
        @QueryParam("page")
        int page;

        @EJB
        Stock stock;
    }

    @Stateless
    public static class Shelf {
        @Resource
        SessionContext context;

        @GET
        public String describe() {
            return context.getInvokedBusinessInterface().getSimpleName();
        }
    }

    @Path("plain")
    public static class Plain {
        static final AtomicInteger ENDED = new AtomicInteger();

        @Inject
        Stock stock;

        @Resource
        TransactionSynchronizationRegistry transactions;

        @Context
        ResourceContext resources;

        @HeaderParam("Origin")
        String origin;

        @GET
        @Transactional
        @Stamped
        public String get(@BeanParam Paging paging) {
            return stock.count(origin) + " " + paging.stock.count("x".repeat(paging.page)) + " "
                    + (transactions.getTransactionKey() != null);
        }

        @Path("shelf")
        public Shelf shelf() {
            return resources.getResource(Shelf.class);
        }

        @GET
        @Path("mapped")
        public String mapped() {
            throw new UnsupportedOperationException("later");
        }

        @PreDestroy
        void end() {
            ENDED.incrementAndGet();
        }
    }

    @Path("constructed")
    public static class Constructed {
        private final String path;

        @Inject
        Stock stock;

        public Constructed(@Context UriInfo address) {
            this.path = address.getPath();
        }

        @GET
        public String get() {
            return path + " " + stock.count(path);
        }
    }

    @ApplicationScoped
    @Path("shared")
    public static class Shared {
        @QueryParam("q")
        String query;

        @GET
        public String get() {
            return query;
        }
    }

    @NameBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Stamped {}

    @Provider
    @Stamped
    public static class Stamp implements ContainerResponseFilter {
        @Inject
        Stock stock;

        @Context
        ResourceInfo resource;

        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            response.getHeaders().add("Stamp", resource.getResourceMethod().getName() + stock.count("ab"));
        }
    }

    @Provider
    @PreMatching
    @ApplicationScoped
    public static class Alias implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            if (request.getUriInfo().getPath().equals("alias")) {
                request.setRequestUri(request.getUriInfo().getBaseUri().resolve("counter"));
            }
        }
    }

    @Provider
    @Stateless
    public static class Later implements ExceptionMapper<UnsupportedOperationException> {
        @EJB
        Stock stock;

        @Override
        public Response toResponse(UnsupportedOperationException e) {
            return Response.status(418)
                    .entity(e.getMessage() + stock.count("abc"))
                    .build();
        }
    }

    @Inject
    WebTarget root;

    @Inject
    EmbeddedContainer container;

    @Test
    void sessionBeanWritesJsonAndXml() {
        WebTarget tea = root.path("api/items/tea");

        assertThat(tea.request(MediaType.APPLICATION_JSON).get(String.class))
                .isEqualTo("{\"count\":3,\"title\":\"tea\"}");
        assertThat(tea.request(MediaType.APPLICATION_XML).get(String.class))
                .endsWith("<item><name>tea</name><count>3</count></item>");
        assertThat(tea.request().get(Item.class).name).isEqualTo("tea");
    }

    @Test
    void sessionBeanHasItsTransactionAndTheRequestsContext() {
        Response created = root.path("api/items").request().post(json("{\"title\":\"tea\"}"));

        assertThat(created.getLocation()).isEqualTo(container.baseUri().resolve("api/items/tea"));
        assertThat(created.getHeaderString("Transaction")).isEqualTo("true");
    }

    @Test
    void patchesWithJsonP() {
        JsonObject patched = root.path("api/items")
                .request()
                .method("PATCH", json(Json.createObjectBuilder().add("count", 2).build()), JsonObject.class);

        assertThat(patched).hasToString("{\"count\":2,\"patched\":true}");
    }

    @Test
    void sessionBeanMayHaveItsAnnotationsOnItsInterfaceOrItsClass() {
        assertThat(root.path("api/greeting").queryParam("to", "Ann").request().get(String.class))
                .isEqualTo("Hello Ann");
        assertThat(List.of(get("counter"), get("counter"))).containsExactly("1", "2");
    }

    @Test
    void cdiBeanHasItsParametersBeforeItsCallback() {
        assertThat(root.path("api/search")
                        .queryParam("q", "tea")
                        .queryParam("page", 2)
                        .request()
                        .get(String.class))
                .isEqualTo("tea 2 GET");
    }

    @Test
    void plainClassIsInjectedInterceptedAndDestroyed() {
        int ended = Plain.ENDED.get();

        Response response = root.path("api/plain")
                .queryParam("page", 4)
                .request()
                .header("Origin", "ab")
                .get();
        container.awaitIdle();

        assertThat(response.readEntity(String.class)).isEqualTo("2 4 true");
        assertThat(Plain.ENDED).hasValue(ended + 1);
    }

    @Test
    void constructorTakesTheContext() {
        assertThat(get("constructed")).isEqualTo("constructed 11");
    }

    @Test
    void subResourceMayBeASessionBean() {
        assertThat(get("plain/shelf")).isEqualTo("Shelf");
    }

    @Test
    void providersAreInjectedAndKeepTheirAnnotations() {
        assertThat(root.path("api/plain").request().header("Origin", "a").get().getHeaderString("Stamp"))
                .isEqualTo("get2");
        assertThat(root.path("api/counter").request().get().getHeaderString("Stamp"))
                .isNull();
        assertThat(get("alias")).isEqualTo("2");
        assertThat(get("plain/mapped")).isEqualTo("later3");
    }

    @Test
    void exceptionOfASessionBeanIsUnwrapped() {
        assertThat(root.path("api/items/gone").request().get().getStatus()).isEqualTo(404);
    }

    @Test
    void violationsAndMalformedBodiesAreBadRequests() {
        Response noName =
                root.path("api/items").request(MediaType.APPLICATION_XML).post(json("{}"));

        assertThat(noName.getStatus()).isEqualTo(400);
        assertThat(noName.readEntity(String.class))
                .startsWith("add.item.name: ")
                .hasLineCount(1);
        assertThat(root.path("api/search").queryParam("page", 1).request().get().getStatus())
                .isEqualTo(400);
        assertThat(root.path("api/search").queryParam("q", "a").request().get().getStatus())
                .isEqualTo(400);
        assertThat(root.path("api/items").request().post(json("{\"title\":")).getStatus())
                .isEqualTo(400);
        assertThat(root.path("api/items")
                        .request()
                        .post(entity("<item>", MediaType.APPLICATION_XML))
                        .getStatus())
                .isEqualTo(400);
    }

    @Test
    void fieldOfASharedInstanceIsRefusedAParameter() {
        assertThat(root.path("api/shared").request().get().getStatus()).isEqualTo(500);

        container.awaitIdle();
        assertThat(container.trace().events(Trace.Kind.REQUEST).get(0).outcome())
                .contains("RestTest$Shared: its instances serve many requests");
    }

    @Test
    void contextOutsideARequestSaysHowToGetOne() {
        Item tea = new Item();
        tea.name = "tea";

        assertThatThrownBy(() -> container.bean(Items.class).add(tea))
                .hasMessageContaining(
                        "Items.address: there is no UriInfo for the call of getAbsolutePathBuilder, as this thread serves no HTTP request");
    }

    @Test
    void clientApiAndTheJdksClientWork() throws Exception {
        URI counter = container.baseUri().resolve("api/counter");
        jakarta.ws.rs.client.Client client = ClientBuilder.newClient();
        try {
            assertThat(client.target(counter).request().get(String.class)).isEqualTo("1");
        } finally {
            client.close();
        }

        assertThat(new Browser(container).get("api/counter").body()).isEqualTo("2");
    }

    private String get(String path) {
        return root.path("api").path(path).request().get().readEntity(String.class);
    }
}
