package example;

import static org.testng.Assert.assertEquals;

import io.beanpot.testng.EmbeddedContainerListener;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

@Listeners(EmbeddedContainerListener.class)
public class CounterTest {
    @Singleton
    public static class Counter {
        private int count;

        public int next() {
            return ++count;
        }
    }

    @EJB
    Counter counter;

    @Test(invocationCount = 2)
    public void eachRunStartsClean() {
        assertEquals(counter.next(), 1);
    }
}
