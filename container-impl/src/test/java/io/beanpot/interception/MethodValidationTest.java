package io.beanpot.interception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Payload;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Positive;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.api.Test;

public class MethodValidationTest extends ContainerTest {

    @Constraint(validatedBy = InStock.Check.class)
    @Retention(RetentionPolicy.RUNTIME)
    public @interface InStock {
        String message() default "is sold out";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};

        class Check implements ConstraintValidator<InStock, String> {
            @EJB
            Stock stock;

            @Override
            public boolean isValid(String item, ConstraintValidatorContext context) {
                return stock.has(item);
            }
        }
    }

    @Stateless
    public static class Stock {
        public boolean has(String item) {
            return item.equals("tea");
        }
    }

    public record Wish(@InStock String item) {}

    @Stateless
    public static class Desk {
        @Resource
        Validator byResource;

        @Inject
        Validator byInjection;

        public @Positive int order(@InStock String item, int count) {
            return count;
        }

        public List<Integer> violations(Wish wish) {
            return List.of(
                    byResource.validate(wish).size(), byInjection.validate(wish).size());
        }
    }

    @Test
    void parametersAndResultsAreValidatedByInjectedValidators() {
        Desk desk = deployed(Desk.class, Stock.class);

        assertThat(desk.order("tea", 1)).isEqualTo(1);
        assertThatThrownBy(() -> desk.order("silk", 1))
                .isInstanceOf(EJBException.class)
                .cause()
                .isInstanceOf(ConstraintViolationException.class)
                .hasMessageContaining("is sold out");
        assertThatThrownBy(() -> desk.order("tea", 0)).hasCauseInstanceOf(ConstraintViolationException.class);
    }

    @Test
    void validatorIsInjectable() {
        assertThat(deployed(Desk.class, Stock.class).violations(new Wish("silk")))
                .containsExactly(1, 1);
    }
}
