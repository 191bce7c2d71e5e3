package io.beanpot.samples.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import io.beanpot.EmbeddedContainer;
import io.beanpot.SentMail;
import io.beanpot.junit.EmbeddedContainerTest;
import jakarta.inject.Inject;
import jakarta.ws.rs.client.Entity;
import jakarta.ws.rs.client.WebTarget;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mockito.Mock;

@EmbeddedContainerTest
class OrdersOverHttpTest {
    @Inject
    WebTarget shop;

    @Mock
    PaymentGateway payments;

    @Inject
    EmbeddedContainer container;

    @Test
    void orderIsChargedAndConfirmed() {
        Response created = shop.path("api/orders").request().post(Entity.json("""
                {"customer": "ann@example.com", "quantities": {"tea": 2}, "card": "4242"}"""));

        assertThat(created.getStatus()).isEqualTo(201);
        verify(payments).charge("4242", new BigDecimal("9.00"));
        assertThat(container.mail()).extracting(SentMail::subject).containsExactly("Your order 1");
        assertThat(shop.path("api/orders/1").request().get(String.class)).isEqualTo("{\"number\":1,\"total\":9.00}");
    }

    @Test
    void declinedOrderIsNeitherKeptNorConfirmed() {
        doThrow(new OrderRefused("declined")).when(payments).charge(any(), any());

        Response refused = order("ann@example.com");

        assertThat(refused.readEntity(String.class)).isEqualTo("declined");
        assertThat(shop.path("api/orders/1").request().get().getStatus()).isEqualTo(404);
        assertThat(container.mail()).isEmpty();
    }

    @Test
    void orderWithoutAnAddressIsABadRequest() {
        assertThat(order("nobody").getStatus()).isEqualTo(400);
        verifyNoInteractions(payments);
    }

    private Response order(String customer) {
        return shop.path("api/orders")
                .request()
                .post(Entity.json(new OrderResource.Order(customer, Map.of("tea", 1), "4242")));
    }
}
