package io.beanpot.samples.shop;

import jakarta.ejb.EJB;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.math.BigDecimal;
import java.util.Map;

/** Takes orders over HTTP. */
@Path("orders")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public class OrderResource {
    /** What a customer sends. */
    public record Order(
            @NotBlank @Email String customer,
            @NotEmpty Map<String, @NotNull @Positive Integer> quantities,
            @NotBlank String card) {}

    /** What the shop says of an order that it has taken. */
    public record Receipt(long number, BigDecimal total) {}

    @EJB
    private Checkout checkout;

    @EJB
    private Books books;

    @POST
    public Response place(@NotNull @Valid Order order, @Context UriInfo address) {
        long number = checkout.place(order.customer(), order.quantities(), order.card());
        return Response.created(address.getAbsolutePathBuilder()
                        .path(String.valueOf(number))
                        .build())
                .build();
    }

    @GET
    @Path("{number}")
    public Receipt receipt(@PathParam("number") long number) {
        return books.order(number)
                .map(order -> new Receipt(order.id(), order.total()))
                .orElseThrow(NotFoundException::new);
    }
}
