package io.beanpot.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.office.Signature;
import io.beanpot.support.Postgres;
import io.beanpot.test.Deploy;
import org.junit.jupiter.api.Test;

@Deploy(
        classes = Signature.class,
        clock = "2030-01-31T23:30:00Z",
        properties = {Postgres.URL, Postgres.USER})
class LoadingOnPostgresTest extends LoadingTest {
    static {
        Postgres.start();
    }

    @Test
    void serversOwnTypesLoadAndCompare() {
        execute(
                "create type mood as enum ('calm', 'wild'); create table own (mood mood, address inet, span interval, tags text[], doc jsonb, bits bit(3))");
        String file = file(
                "own.yml",
                "own: [{mood: wild, address: 192.0.2.1, span: 2 days, tags: '{a,\"b c\",NULL}', doc: {b: [1.0], a: x}, bits: 101}]");

        dataSets().load(file);

        assertThat(rows("select mood, tags[2], doc->>'a' from own")).containsExactly("wild|b c|x");
        dataSets().assertMatches(file);
    }
}
