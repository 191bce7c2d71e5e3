package io.beanpot.samples.shop;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Tells a customer why an order was refused. */
@Provider
public class Refusals implements ExceptionMapper<OrderRefused> {
    @Override
    public Response toResponse(OrderRefused refused) {
        return Response.status(Response.Status.CONFLICT)
                .type(MediaType.TEXT_PLAIN)
                .entity(refused.getMessage())
                .build();
    }
}
