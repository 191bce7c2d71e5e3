package example;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotNull;
import jakarta.xml.bind.annotation.XmlRootElement;

@Entity
@XmlRootElement
public class Ticket {
    @Id
    @GeneratedValue
    public Long id;

    @NotNull
    @JsonProperty("summary")
    public String title;

    public String reporter;

    @JsonIgnore
    public String internalNote = "unread";
}
