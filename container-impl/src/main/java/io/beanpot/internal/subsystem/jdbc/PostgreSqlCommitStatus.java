package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks PostgreSQL, by a transaction's id, what became of a commit whose answer was lost. */
final class PostgreSqlCommitStatus {
    private static final String OFFERED = """
            select count(*) = 4 from pg_catalog.pg_proc where has_function_privilege(oid, 'execute')
            and proname in ('txid_current_if_assigned', 'txid_status', 'pg_control_system', 'pg_control_checkpoint')""";

    /** The id, the cluster, and its last checkpoint. */
    private static final String RECEIPT = """
            select txid_current_if_assigned() || ' ' || system_identifier || ' ' || checkpoint_lsn
            from pg_control_system(), pg_control_checkpoint()""";

    /**
     * After a crash the server gives out again those ids that had not reached its log. The checkpoint that ends its
     * recovery, which begins and ends in one place, says where they start.
     */
    private static final String STATUS = """
            select case
              when system_identifier <> %2$s then 'from another server'
              when checkpoint_lsn <> '%3$s' and checkpoint_lsn = redo_lsn
                and (split_part(next_xid, ':', 1)::bigint << 32) + split_part(next_xid, ':', 2)::bigint <= %1$s
                then 'aborted'
              else coalesce(txid_status(%1$s), 'too old to be known') end
            from pg_control_system(), pg_control_checkpoint()""";

    private volatile @Nullable Boolean offered;

    /** Other databases have none, and a hosted PostgreSQL may withhold the functions. */
    boolean areOffered(Connection connection) throws SQLException {
        Boolean known = offered;
        if (known == null) {
            known = connection.getMetaData().getDatabaseProductName().equals("PostgreSQL")
                    && Queries.column(connection, OFFERED).equals(List.of("t"));
            offered = known;
        }
        return known;
    }

    /** The receipt for a connection's transaction, unless that has written nothing. */
    Optional<String> take(Connection connection) throws SQLException {
        return Optional.of(Queries.column(connection, RECEIPT).get(0)).filter(receipt -> !receipt.isEmpty());
    }

    boolean hasCommitted(Connection connection, String receipt) throws SQLException {
        String[] parts = receipt.split(" ", 3);
        String status =
                Queries.column(connection, STATUS.formatted((Object[]) parts)).get(0);
        return switch (status) {
            case "committed" -> true;
            case "aborted" -> false;
            default -> throw new SQLException("PostgreSQL's transaction " + parts[0] + ", which decides, is " + status);
        };
    }
}
