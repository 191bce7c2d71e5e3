package io.beanpot.internal.application.validate;

import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Members;
import jakarta.enterprise.inject.Produces;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;

/** What can receive a resource: Jakarta EE 11, 5.2.5. */
public final class ReferenceRules {
    private ReferenceRules() {}

    public static void check(Reference reference, Problems problems) {
        for (Member member : reference.injectionTargets()) {
            boolean producerField = member instanceof Field field && field.isAnnotationPresent(Produces.class);
            if (member instanceof Field && Modifier.isFinal(member.getModifiers())) {
                problems.add(member, "cannot be injected, since it is final.");
            } else if (reference.type() != String.class // A text is converted.
                    && !Members.boxed(Members.typeOf(member)).isAssignableFrom(reference.type())) {
                problems.add(
                        member,
                        "is a " + Members.typeOf(member).getName() + ", and cannot hold the "
                                + reference.type().getName() + " that " + reference.shortName() + " is declared as.");
            } else if (Modifier.isStatic(member.getModifiers()) && !producerField) {
                problems.tolerate(
                        member,
                        "cannot be injected on every server, since it is static (Jakarta EE 11, 5.2.5). Remove static.",
                        "Beanpot sets it whenever an instance is injected.");
            }
        }
    }
}
