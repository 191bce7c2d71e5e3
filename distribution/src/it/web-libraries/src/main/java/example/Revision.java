package example;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import org.hibernate.envers.RevisionEntity;
import org.hibernate.envers.RevisionNumber;
import org.hibernate.envers.RevisionTimestamp;

@Entity
@RevisionEntity(Signing.class)
public class Revision {
    @Id
    @GeneratedValue
    @RevisionNumber
    public int id;

    @RevisionTimestamp
    public long stamp;

    public String clerk;
}
