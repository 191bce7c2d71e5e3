package example;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.validation.Valid;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.GenericEntity;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.List;

@Stateless
@Path("/tickets")
@Produces("application/json")
public class TicketFacade extends AbstractFacade<Ticket> {
    @EJB
    private Notifier notifier;

    @Context
    private SecurityContext caller;

    @Override
    protected Class<Ticket> type() {
        return Ticket.class;
    }

    @POST
    public Ticket create(@Valid Ticket ticket) {
        ticket.reporter = caller.getUserPrincipal().getName();
        entities.persist(ticket);
        notifier.announce(ticket.title);
        return ticket;
    }

    @GET
    @Produces("application/xml")
    public Response export() {
        List<Ticket> all =
                entities.createQuery("select t from Ticket t", Ticket.class).getResultList();
        return Response.ok(new GenericEntity<List<Ticket>>(all) {}).build();
    }

    @DELETE
    @Path("{id}")
    @RolesAllowed("admin")
    public void remove(@PathParam("id") Long id) {
        entities.remove(find(id));
    }
}
