package io.beanpot.compatibility.recording;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import javax.sql.DataSource;

/** A file of SQL. H2 reads it itself, so that the rows do not depend on Beanpot's readers. */
public record Script(Path file) {

    public void runOn(DataSource source) throws SQLException {
        try (Connection connection = source.getConnection();
                PreparedStatement script = connection.prepareStatement("runscript from ? charset 'UTF-8'")) {
            script.setString(1, file.toString());
            script.execute();
        }
    }
}
