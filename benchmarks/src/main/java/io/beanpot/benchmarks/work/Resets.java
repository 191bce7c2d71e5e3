package io.beanpot.benchmarks.work;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerRunner;
import io.beanpot.test.data.TestData;
import jakarta.annotation.Resource;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.RunWith;

/** Changes three tables of the generated application through its beans, and times the reset that follows. */
@RunWith(EmbeddedContainerRunner.class)
public class Resets {
    private static final int ROUNDS = 10_000;

    @Inject
    private EmbeddedContainer container;

    @Resource
    private DataSource source;

    public static void main(String[] arguments) {
        Result result = JUnitCore.runClasses(Resets.class);
        if (!result.wasSuccessful()) {
            throw new IllegalStateException(result.getFailures().get(0).getException());
        }
    }

    @TestData
    static void fill(DataSource source) throws SQLException {
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement()) {
            for (int table = 0; table < Integer.getInteger("tables"); table++) {
                statement.execute("insert into Row" + table + " (id) select -x from system_range(1, "
                        + Integer.getInteger("rows") + ")");
            }
        }
    }

    @Test
    public void measure() throws Exception {
        List<Long> times = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (int bean = 0; bean < 3; bean++) {
                Class<?> type = Class.forName("generated.Service" + bean);
                type.getMethod("store").invoke(container.bean(type));
            }
            long start = System.nanoTime();
            container.reset();
            times.add(System.nanoTime() - start);
        }
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement();
                ResultSet added = statement.executeQuery("select id from Row0 where id > 0")) {
            org.junit.Assert.assertFalse("A row has survived", added.next());
        }
        Figures.printMedianMillis("early", times.subList(500, 1000));
        Figures.printMedianMillis("late", times.subList(ROUNDS - 500, ROUNDS));
    }
}
