package example;

import static io.restassured.RestAssured.given;
import static io.restassured.RestAssured.when;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Caller;
import io.beanpot.test.Deploy;
import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import jakarta.ws.rs.client.WebTarget;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@EmbeddedContainerTest
@Deploy(properties = "desk.address=test@example.com")
@Caller(value = "ann", roles = "user")
class TicketsTest {
    @Inject
    EmbeddedContainer container;

    @BeforeEach
    void aim() {
        RestAssured.baseURI = container.baseUri().toString();
    }

    @RepeatedTest(2)
    void ticketIsStoredAndAnnounced(WebTarget desk) {
        create("{\"summary\": \"No tea\"}").body("id", equalTo(1)).body("internalNote", nullValue());
        container.awaitIdle();

        assertEquals("ann", desk.path("rest/tickets/1").request().get(Ticket.class).reporter);
        assertEquals(List.of("test@example.com"), container.mail().get(0).to());
        assertEquals(1, container.mail().size());
        when().get("rest/tickets").then().body(containsString("<title>No tea</title>"));
    }

    @Test
    void badRequestsAreTheClientsFault() {
        create("{}").statusCode(400);
        create("{\"summary\": ").statusCode(400);
        when().get("rest/tickets/7").then().statusCode(404);
        when().delete("rest/tickets/7").then().statusCode(403);
    }

    @Test
    @Caller("")
    void strangerSeesOnlyTheFiles() {
        when().get("rest/tickets/1").then().statusCode(401);
        when().get("index.html").then().body(containsString("Tickets")).header("Version", "1.4");
        assertEquals("/desk/", container.baseUri().getPath());
    }

    @Test
    void servletOfTheServersOwnFailsOnlyItsRequests() {
        when().get("downloads/manual.pdf").then().statusCode(501).body(containsString("io.undertow"));
    }

    private static ValidatableResponse create(String json) {
        return given().contentType("application/json")
                .body(json)
                .post("rest/tickets")
                .then();
    }
}
