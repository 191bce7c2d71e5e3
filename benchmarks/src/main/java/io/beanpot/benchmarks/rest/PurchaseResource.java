package io.beanpot.benchmarks.rest;

import io.beanpot.benchmarks.orders.Purchases;
import jakarta.ejb.EJB;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

/** Reads JSON, stores a row, and answers with JSON. */
@Path("purchases")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class PurchaseResource {
    /** The body of both. */
    public record Wish(String product) {}

    @EJB
    private Purchases purchases;

    @POST
    public Wish store(Wish wish) {
        purchases.store(wish.product());
        return wish;
    }
}
