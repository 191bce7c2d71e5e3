package example;

import static org.junit.Assert.assertEquals;

import jakarta.ejb.EJB;
import jakarta.ejb.embeddable.EJBContainer;
import java.util.Properties;
import javax.naming.NamingException;
import org.junit.Test;

public class DiaryTest {
    @EJB
    private Diary diary;

    @Test
    public void modulesWorkTogether() throws NamingException {
        Properties properties = new Properties();
        properties.put("notesDatabase", "new://Resource?type=DataSource");
        properties.put("notesDatabase.JdbcDriver", "org.hsqldb.jdbcDriver");
        properties.put("notesDatabase.JdbcUrl", "jdbc:hsqldb:mem:notes");
        try (EJBContainer container = EJBContainer.createEJBContainer(properties)) {
            container.getContext().bind("inject", this);

            assertEquals(1, diary.write());
            assertEquals(2, ((Notes) container.getContext().lookup("java:global/model/Notes")).add("again"));
        }
    }
}
