package io.beanpot.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ObjectInputStream;
import java.security.Principal;
import java.util.Base64;
import org.junit.jupiter.api.Test;

/** An application may have put its caller's principal into a message or a column of the data folder. */
class StoredCallerTest {
    private static final String AS_FIRST_RELEASED =
            "rO0ABXNyACNpby5iZWFucG90LmludGVybmFsLnNlY3VyaXR5LkNhbGxlcgAAAAAAAAAAAgADWgANYXV0aGVudGljYXRlZEwABG5hbWV0ABJMamF2YS9sYW5nL1N0cmluZztMAAVyb2xlc3QAD0xqYXZhL3V0aWwvU2V0O3hwAXQAA2FubnNyABFqYXZhLnV0aWwuQ29sbFNlcleOq7Y6G6gRAwABSQADdGFneHAAAAACdwQAAAABdAAFY2xlcmt4";

    @Test
    void principalThatAnEarlierReleaseSerializedIsRead() throws Exception {
        try (var in = new ObjectInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(AS_FIRST_RELEASED)))) {
            assertThat(((Principal) in.readObject()).getName()).isEqualTo("ann");
        }
    }
}
