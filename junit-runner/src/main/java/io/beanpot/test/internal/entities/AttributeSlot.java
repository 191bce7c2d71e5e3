package io.beanpot.test.internal.entities;

import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedAttribute.Nature;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.reflect.Members;
import jakarta.validation.Validator;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An attribute, or a collection's element, with its constraints and its path from an entity.
 *
 * @param path such as {@code address.zip}, or {@code tags[]} for the element of a collection
 * @param owner the entity or embeddable that has the attribute
 * @param constraints those of the default group, composed ones taken apart
 */
record AttributeSlot(
        Optional<AttributeSlot> parent,
        String path,
        Class<?> owner,
        MappedAttribute attribute,
        List<ConstraintDescriptor<?>> constraints,
        Validator validator) {

    static List<AttributeSlot> of(MappedEntity entity, Optional<AttributeSlot> parent, Validator validator) {
        return entity.attributes().stream()
                .map(attribute -> of(parent, entity.type(), attribute, validator))
                .toList();
    }

    static AttributeSlot of(
            Optional<AttributeSlot> parent, Class<?> owner, MappedAttribute attribute, Validator validator) {
        String path = parent.map(outer -> outer.path + ".").orElse("") + attribute.name();
        return new AttributeSlot(
                parent,
                path,
                owner,
                attribute,
                constraintsOf(describe(owner, attribute, validator).stream()),
                validator);
    }

    /** The attributes of an embedded value; or the element of a collection, after a map's key. */
    List<AttributeSlot> parts() {
        List<MappedAttribute> parts = attribute.parts();
        if (!is(Nature.COLLECTION)) {
            return parts.stream()
                    .map(part -> of(Optional.of(this), attribute.type(), part, validator))
                    .toList();
        }
        return IntStream.range(0, parts.size())
                .mapToObj(i -> new AttributeSlot(
                        Optional.of(this),
                        path + (i < parts.size() - 1 ? "[key]" : "[]"),
                        owner,
                        parts.get(i),
                        constraintsOf(describe(owner, attribute, validator).stream()
                                .flatMap(property -> property.getConstrainedContainerElementTypes().stream())
                                .filter(element -> Objects.equals(element.getTypeArgumentIndex(), i))),
                        validator))
                .toList();
    }

    /** Itself and all its parts, which end at other entities. */
    Stream<AttributeSlot> flatten() {
        return Stream.concat(Stream.of(this), parts().stream().flatMap(AttributeSlot::flatten));
    }

    Class<?> type() {
        return Members.boxed(attribute.type());
    }

    boolean is(Nature nature) {
        return attribute.nature() == nature;
    }

    /** Its value in an instance of its owner, or null where there is no instance. */
    @Nullable
    Object valueIn(@Nullable Object instance) {
        return instance == null ? null : attribute.access().get(instance);
    }

    boolean isElement() {
        return path.endsWith("]");
    }

    /** Whether its own constraints allow a value. Those of an element are left to the validation of the whole. */
    boolean accepts(@Nullable Object value) {
        return constraints.isEmpty()
                || isElement()
                || validator.validateValue(owner, attribute.name(), value).isEmpty();
    }

    boolean mayBeNull() {
        return attribute.optional() && !attribute.type().isPrimitive() && accepts(null);
    }

    /** The attributes of each constraint of a name, whether that is the specification's or Hibernate Validator's. */
    Stream<Map<String, Object>> constraints(String names) {
        return constraints.stream()
                .filter(constraint -> constraint
                        .getAnnotation()
                        .annotationType()
                        .getSimpleName()
                        .matches(names))
                .map(ConstraintDescriptor::getAttributes);
    }

    boolean has(String constraintNames) {
        return constraints(constraintNames).findAny().isPresent();
    }

    @Override
    public String toString() {
        return owner.getSimpleName() + "." + attribute.name();
    }

    private static Optional<PropertyDescriptor> describe(
            Class<?> owner, MappedAttribute attribute, Validator validator) {
        return Optional.ofNullable(validator.getConstraintsForClass(owner).getConstraintsForProperty(attribute.name()));
    }

    private static List<ConstraintDescriptor<?>> constraintsOf(Stream<? extends ElementDescriptor> elements) {
        return elements.flatMap(element -> element.getConstraintDescriptors().stream())
                .filter(constraint -> constraint.getGroups().contains(Default.class))
                .flatMap(AttributeSlot::withComposing)
                .toList();
    }

    private static Stream<ConstraintDescriptor<?>> withComposing(ConstraintDescriptor<?> constraint) {
        return Stream.concat(
                Stream.of(constraint),
                constraint.getComposingConstraints().stream().flatMap(AttributeSlot::withComposing));
    }
}
