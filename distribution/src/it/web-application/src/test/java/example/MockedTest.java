package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.ArgumentMatchers.isNull;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Replace;
import jakarta.batch.runtime.context.JobContext;
import jakarta.faces.context.FacesContext;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;
import java.util.Locale;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.mockito.Mock;

@EmbeddedContainerTest
class MockedTest {
    @Mock
    FacesContext faces;

    @Mock
    HttpServletRequest request;

    @Mock
    UriInfo uris;

    @Mock
    JobContext job;

    @Replace(name = "titles")
    String titles = "Dubliners,Persuasion";

    @Replace(name = "library.sender")
    String sender = "desk@example.com";

    @Replace
    Session mail = Session.getInstance(new Properties());

    @Test
    void pageTellsTheUser(CataloguePage page) {
        page.setTitle("Middlemarch");

        page.add();

        assertEquals(3, page.getShown().size());
        verify(faces)
                .addMessage(isNull(), argThat(message -> message.getSummary().equals("Added Middlemarch")));
    }

    @Test
    void requestAndUrisAreTheMocks(UserPage user, BookResource resource) {
        when(request.getLocale()).thenReturn(Locale.FRENCH);
        when(uris.getBaseUri()).thenReturn(URI.create("/api/"));

        assertEquals("fr /api/books/2", user.getLanguage() + " " + resource.link(2));
    }

    @Test
    void batchletImports(ImportBatchlet batchlet, BookDao books) {
        assertEquals("COMPLETED", batchlet.process());

        assertEquals(4, books.findAll().size());
        verify(job).setExitStatus("imported");
    }

    @Test
    void reminderComesFromTheConfiguredSender(Reminders reminders) throws MessagingException {
        MimeMessage message = reminders.compose(new Book("Emma"));

        assertEquals("desk@example.com: Emma is due", message.getFrom()[0] + ": " + message.getSubject());
    }
}
