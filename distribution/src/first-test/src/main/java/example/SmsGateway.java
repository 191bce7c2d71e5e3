package example;

import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.ClientBuilder;
import jakarta.ws.rs.client.Entity;

@Stateless
public class SmsGateway {
    /** The server's administrator binds it. */
    @Resource(lookup = "java:global/sms/url")
    String url;

    public void send(String recipient, String text) {
        Client client = ClientBuilder.newClient();
        try {
            client.target(url).path(recipient).request().post(Entity.text(text), String.class);
        } finally {
            client.close();
        }
    }
}
