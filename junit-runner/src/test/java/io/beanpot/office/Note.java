package io.beanpot.office;

import jakarta.inject.Inject;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PrePersist;

@Entity
@Cacheable
@EntityListeners(Note.Numbering.class)
public class Note {
    @Id
    @GeneratedValue
    public long id;

    public String text;
    public int serial;

    @Lob
    public String body;

    /** Has state of its own, and a collaborator. */
    public static class Numbering {
        @Inject
        Signature signature;

        private int count;

        @PrePersist
        void number(Note note) {
            note.serial = ++count;
            note.body = signature.text().repeat(200);
        }
    }
}
