package example.stock;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class MetamodelTest {
    @Test
    public void hasAFieldAndAConstantForEachAttribute() {
        assertEquals(4, Item_.class.getDeclaredFields().length);
    }
}
