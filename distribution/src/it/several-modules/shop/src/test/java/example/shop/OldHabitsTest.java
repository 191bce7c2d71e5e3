package example.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

/** Each of these counts on having a JVM to itself. */
class OldHabitsTest {
    @Test
    void findsAResourceThroughTheSystemClassLoader() throws Exception {
        try (InputStream text = ClassLoader.getSystemResourceAsStream("greeting.txt")) {
            assertEquals("Hello", new String(text.readAllBytes()).strip());
        }
    }

    @Test
    void leavesASystemProperty() {
        assertNull(System.setProperty("left", "behind"));
    }

    @Test
    void leavesADatabase() throws Exception {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:own;DB_CLOSE_DELAY=-1")) {
            assertEquals(0, connection.createStatement().executeUpdate("create table visit (id int)"));
        }
    }

    public interface CounterMBean {}

    public static class Counter implements CounterMBean {}

    @Test
    void leavesAnMBean() throws Exception {
        ObjectName name = new ObjectName("shop:type=Counter");
        assertEquals(
                name,
                ManagementFactory.getPlatformMBeanServer()
                        .registerMBean(new Counter(), name)
                        .getObjectName());
    }
}
