package example;

import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;

@Stateless
public class Diary {
    @EJB
    private Notes notes;

    public long write() {
        return notes.add("Dear diary");
    }
}
