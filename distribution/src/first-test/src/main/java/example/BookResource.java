package example;

import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;

@Stateless
@Path("books")
public class BookResource {
    @PersistenceContext
    EntityManager entityManager;

    @EJB
    SmsGateway sms;

    @PUT
    @Path("{id}/borrower")
    @Produces("application/json")
    public Book lend(@PathParam("id") long id, String borrower) {
        Book book = entityManager.find(Book.class, id);
        book.setBorrower(borrower);
        sms.send(borrower, "Enjoy " + book.getTitle());
        return book;
    }
}
