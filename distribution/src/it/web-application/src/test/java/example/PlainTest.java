package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Caller;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBAccessException;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** Mocks nothing: what only a server supplies is in the way of no test that does not use it. */
@EmbeddedContainerTest
class PlainTest {
    @Inject
    BookDao books;

    @EJB
    LoanService loans;

    @RepeatedTest(2)
    void eachTestFindsTheSeed() {
        assertEquals(
                List.of("Emma", "Ulysses"),
                books.findAll().stream().map(Book::getTitle).toList());
        books.save(new Book("Middlemarch"));
    }

    @Test
    void descriptorsOfTheWebFolderCount(AuditLog audit) {
        loans.lend(1, LocalDate.of(2030, 1, 1));

        assertEquals(LocalDate.of(2030, 1, 22), books.find(1).getDue());
        assertEquals(List.of("lend"), audit.getEntries());
        assertThrows(EJBAccessException.class, () -> loans.writeOff(1));
    }

    @Test
    @Caller(value = "ann", roles = "librarian")
    void callerIsKnown(UserPage user) {
        loans.writeOff(1);

        assertNull(books.find(1));
        assertEquals("ann", user.getName());
    }

    @Test
    void pageAndResourceWorkUpToTheServersObjects(CataloguePage page, BookResource resource) {
        assertEquals(2, page.getShown().size());
        assertEquals("Ulysses", resource.find(2).getTitle());

        String failure =
                assertThrows(RuntimeException.class, () -> resource.link(2)).getMessage();
        assertTrue(failure.contains("BookResource.uris") && failure.contains("@Mock UriInfo"), failure);
    }
}
