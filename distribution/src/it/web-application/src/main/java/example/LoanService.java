package example;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.logging.Logger;

@Stateless
@Audited
public class LoanService {
    @EJB(name = "ejb/books")
    private BookDao books;

    @Resource(name = "loanDays")
    private int loanDays;

    @Inject
    private Logger log;

    public LocalDate lend(long id, LocalDate today) {
        log.fine(() -> "Lending " + id);
        Book book = books.find(id);
        book.setDue(today.plusDays(loanDays));
        return book.getDue();
    }

    public void writeOff(long id) {
        books.delete(id);
    }
}
