package io.beanpot.office;

import jakarta.enterprise.context.Dependent;

@Dependent
public class Signature {
    public String text() {
        return "yours";
    }
}
