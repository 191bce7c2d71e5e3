package example;

import jakarta.batch.api.AbstractBatchlet;
import jakarta.batch.api.BatchProperty;
import jakarta.batch.runtime.context.JobContext;
import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;

@Named
@Dependent
public class ImportBatchlet extends AbstractBatchlet {
    @Inject
    @BatchProperty
    private String titles;

    @Inject
    private JobContext job;

    @EJB
    private BookDao books;

    @Override
    public String process() {
        for (String title : titles.split(",")) {
            books.save(new Book(title));
        }
        job.setExitStatus("imported");
        return "COMPLETED";
    }
}
