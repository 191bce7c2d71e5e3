package example;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;

/** As an IDE once generated it. */
public abstract class AbstractFacade<T> {
    @PersistenceContext
    protected EntityManager entities;

    protected abstract Class<T> type();

    @GET
    @Path("{id}")
    public T find(@PathParam("id") Long id) {
        T found = entities.find(type(), id);
        if (found == null) {
            throw new NotFoundException();
        }
        return found;
    }
}
