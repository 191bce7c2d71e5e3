package example;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;

@Path("books")
@RequestScoped
public class BookResource {
    @Inject
    private BookDao books;

    @Context
    private UriInfo uris;

    @GET
    @Path("{id}")
    public Book find(@PathParam("id") long id) {
        return books.find(id);
    }

    @GET
    @Path("{id}/link")
    public String link(@PathParam("id") long id) {
        return uris.getBaseUri() + "books/" + id;
    }
}
