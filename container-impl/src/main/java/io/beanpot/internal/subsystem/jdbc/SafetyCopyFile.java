package io.beanpot.internal.subsystem.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Lines of a {@link PostgreSqlSnapshot} in a temporary file, which only its owner can read. Each is a JSON object with a
 * {@code kind}, a {@code name} and {@code fields}.
 */
record SafetyCopyFile(Path path) {
    private static final int BATCH = 1000;

    /** @param lines a query with the columns of a snapshot's table */
    static SafetyCopyFile write(Connection connection, String lines, String prefix) throws SQLException {
        return PostgreSqlAdmin.inTransaction(connection, same -> {
            try (Statement statement = same.createStatement()) {
                statement.setFetchSize(BATCH);
                Path path = Files.createTempFile(prefix, ".jsonl");
                try (ResultSet rows = statement.executeQuery("select to_json(line) from (" + lines + ") line");
                        Writer file = Files.newBufferedWriter(path, UTF_8)) {
                    while (rows.next()) {
                        file.append(rows.getString(1)).append('\n');
                    }
                }
                return new SafetyCopyFile(path);
            } catch (IOException e) {
                throw new SQLException("No temporary file can be written: " + e, e);
            }
        });
    }

    /** Reads it into a new temporary table, and gives the name of that. */
    String upload(Connection connection) throws SQLException {
        String table = PostgreSqlSnapshot.newCopyName();
        return PostgreSqlAdmin.commit(connection, same -> {
            PostgreSqlSnapshot.createCopy(same, table);
            String sql = "insert into %1$s select * from json_populate_record(null::%1$s, ?::json)".formatted(table);
            try (PreparedStatement insert = same.prepareStatement(sql);
                    BufferedReader file = Files.newBufferedReader(path, UTF_8)) {
                int count = 0;
                for (String line = file.readLine(); line != null; line = file.readLine()) {
                    insert.setString(1, line);
                    insert.addBatch();
                    if (++count % BATCH == 0) {
                        insert.executeBatch();
                    }
                }
                insert.executeBatch();
                return table;
            } catch (IOException e) {
                throw new SQLException(path + " cannot be read: " + e, e);
            }
        });
    }

    boolean isEmpty() {
        return path.toFile().length() == 0;
    }

    void delete() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            System.getLogger(SafetyCopyFile.class.getName())
                    .log(System.Logger.Level.WARNING, path + " stays behind", e);
        }
    }
}
