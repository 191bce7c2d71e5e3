package example;

/** Has no scope, as it needed none when the bare beans.xml meant "all". */
public class Version {
    public String number() {
        return "1.4";
    }
}
