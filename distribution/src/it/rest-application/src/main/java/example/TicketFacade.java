package example;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.validation.Valid;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.SecurityContext;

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

    @DELETE
    @Path("{id}")
    @RolesAllowed("admin")
    public void remove(@PathParam("id") Long id) {
        entities.remove(find(id));
    }
}
