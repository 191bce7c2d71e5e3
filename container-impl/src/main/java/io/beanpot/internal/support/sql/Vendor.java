package io.beanpot.internal.support.sql;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of database that the container knows by their URL. */
public enum Vendor {
    H2("h2", "", "org.h2.jdbcx.JdbcDataSource", "com.h2database:h2"),
    POSTGRESQL("postgresql", "PostgreSQL", "org.postgresql.xa.PGXADataSource", "org.postgresql:postgresql"),
    MARIADB("mariadb", "MariaDB", "org.mariadb.jdbc.MariaDbDataSource", "org.mariadb.jdbc:mariadb-java-client"),
    MYSQL("mysql", "MySQL", "com.mysql.cj.jdbc.MysqlXADataSource", "com.mysql:mysql-connector-j"),
    ORACLE("oracle", "Oracle", "oracle.jdbc.xa.client.OracleXADataSource", "com.oracle.database.jdbc:ojdbc11"),
    SQL_SERVER(
            "sqlserver",
            "MSSQLServer",
            "com.microsoft.sqlserver.jdbc.SQLServerXADataSource",
            "com.microsoft.sqlserver:mssql-jdbc"),
    HSQLDB("hsql", "HSQLDB", "org.hsqldb.jdbc.pool.JDBCXADataSource", "org.hsqldb:hsqldb"),
    DB2("db2", "DB2", "", "com.ibm.db2:jcc"),
    DERBY("derby", "Derby", "", "org.apache.derby:derby");

    private final String word;
    private final String h2Mode;
    private final String xaClass;
    private final String artifact;

    Vendor(String word, String h2Mode, String xaClass, String artifact) {
        this.word = word;
        this.h2Mode = h2Mode;
        this.xaClass = xaClass;
        this.artifact = artifact;
    }

    /** The vendor that a URL's scheme, or the name of a driver or a dialect, mentions. */
    public static Optional<Vendor> named(String text) {
        String name = text.replaceFirst("(?s)(://|@|;|:mem:|:file:).*", "")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("postgres(?!ql)", "postgresql");
        return Stream.of(values())
                .filter(vendor -> name.contains(vendor.word))
                .min(Comparator.comparingInt(
                        vendor -> name.indexOf(vendor.word))); // What follows is a database's name.
    }

    /** The mode in which H2 understands this vendor's SQL. */
    public Optional<String> h2Mode() {
        return Optional.of(h2Mode).filter(mode -> !mode.isEmpty());
    }

    /** Its XA data source, if it has one that takes a URL. */
    public Optional<String> xaClass() {
        return Optional.of(xaClass).filter(name -> !name.isEmpty());
    }

    public String artifact() {
        return artifact;
    }
}
