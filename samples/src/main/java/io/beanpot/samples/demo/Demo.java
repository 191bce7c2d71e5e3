package io.beanpot.samples.demo;

import static java.util.stream.Collectors.joining;

import io.beanpot.EmbeddedContainer;
import io.beanpot.samples.shop.Books;
import io.beanpot.samples.shop.Cart;
import io.beanpot.samples.shop.OrderResource;
import io.beanpot.samples.shop.Stock;
import io.beanpot.samples.shop.TestCardGateway;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.ClientBuilder;
import jakarta.ws.rs.client.Entity;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/** Buys twice from the shop over HTTP, once with a card that fails, and prints what the container and the database report. */
public final class Demo {
    private final EmbeddedContainer container;

    private Demo(EmbeddedContainer container) {
        this.container = container;
    }

    public static void main(String[] arguments) {
        long start = System.nanoTime();
        try (EmbeddedContainer container = EmbeddedContainer.builder()
                .packages(Cart.class.getPackageName())
                .classes(Journal.class)
                .start()) {
            System.out.printf(
                    "Started the shop in %d ms, with CDI, transactions, a database and a broker.%n",
                    Duration.ofNanos(System.nanoTime() - start).toMillis());
            Demo demo = new Demo(container);
            demo.showBooks();
            demo.buy("first@example.com", "tea", 2, TestCardGateway.GOOD_CARD);
            demo.buy("second@example.com", "teapot", 1, TestCardGateway.DECLINED_CARD);
        }
    }

    private void buy(String customer, String product, int quantity, String card) {
        URI orders = container.baseUri().resolve("api/orders");
        System.out.printf("%n%s orders %d x %s with card %s: POST %s%n", customer, quantity, product, card, orders);
        int mailBefore = container.mail().size();
        String outcome;
        try (Client client = ClientBuilder.newClient();
                Response response = client.target(orders)
                        .request()
                        .post(Entity.json(new OrderResource.Order(customer, Map.of(product, quantity), card)))) {
            outcome = response.getStatus() + ": "
                    + (response.hasEntity()
                            ? response.readEntity(String.class)
                            : "accepted as " + response.getLocation().getPath());
        }
        container.awaitIdle();
        container.bean(Journal.class).take().forEach(entry -> System.out.println("  - " + entry));
        container.mail().stream().skip(mailBefore).forEach(mail -> System.out.println("  - mail " + mail));
        System.out.println("  - " + outcome);
        showBooks();
    }

    private void showBooks() {
        Stock stock = container.bean(Stock.class);
        Books books = container.bean(Books.class);
        show("stock", Stream.of("tea", "teapot").map(product -> stock.left(product) + " x " + product));
        show("orders", books.orders().stream().map(order -> "order " + order.id() + " " + order.quantities()));
        show(
                "shipments",
                books.shipments().stream()
                        .map(shipment -> "order " + shipment.orderId() + " to " + shipment.recipient()));
    }

    private static void show(String table, Stream<String> rows) {
        String text = rows.collect(joining(", "));
        System.out.printf("    %-10s %s%n", table, text.isEmpty() ? "none" : text);
    }
}
