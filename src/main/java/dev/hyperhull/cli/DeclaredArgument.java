package dev.hyperhull.cli;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationElement;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.FieldModel;
import java.lang.classfile.attribute.RuntimeVisibleAnnotationsAttribute;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A field that picocli's annotations declare a file or an option. They are read from the class
 * file, since reflection would generate a class for each kind, which takes a quarter of a small
 * job's time.
 *
 * @param names an option's names; none for a file
 */
record DeclaredArgument(Object owner, Field field, List<String> names, boolean required) {
  private static final String PICOCLI = "Lpicocli/CommandLine$";

  /** The arguments of a command in the order of their fields. Its mixins are made on the way. */
  static List<DeclaredArgument> of(Object owner) throws IOException, ReflectiveOperationException {
    List<DeclaredArgument> found = new ArrayList<>();
    for (FieldModel model : fields(owner.getClass())) {
      Optional<RuntimeVisibleAnnotationsAttribute> annotations =
          model.findAttribute(Attributes.runtimeVisibleAnnotations());
      if (annotations.isEmpty()) {
        continue;
      }
      Annotation annotation = annotations.get().annotations().getFirst();
      Field field = owner.getClass().getDeclaredField(model.fieldName().stringValue());
      field.setAccessible(true);
      switch (annotation.className().stringValue()) {
        case PICOCLI + "Mixin;" -> found.addAll(of(mixIn(owner, field)));
        case PICOCLI + "Parameters;" ->
            found.add(new DeclaredArgument(owner, field, List.of(), true));
        case PICOCLI + "Option;" -> found.add(option(owner, field, annotation));
        default -> {}
      }
    }
    return found;
  }

  private static List<FieldModel> fields(Class<?> type) throws IOException {
    String file = type.getName().replace('.', '/') + ".class";
    try (InputStream in = Objects.requireNonNull(type.getModule().getResourceAsStream(file))) {
      return ClassFile.of().parse(in.readAllBytes()).fields();
    }
  }

  private static Object mixIn(Object owner, Field field) throws ReflectiveOperationException {
    Constructor<?> constructor = field.getType().getDeclaredConstructor();
    constructor.setAccessible(true);
    Object mixin = constructor.newInstance();
    field.set(owner, mixin);
    return mixin;
  }

  private static DeclaredArgument option(Object owner, Field field, Annotation annotation) {
    List<String> names = new ArrayList<>();
    boolean required = false;
    for (AnnotationElement element : annotation.elements()) {
      if (element.name().equalsString("names")) {
        for (AnnotationValue name : ((AnnotationValue.OfArray) element.value()).values()) {
          names.add(((AnnotationValue.OfString) name).stringValue());
        }
      } else if (element.name().equalsString("required")) {
        required = ((AnnotationValue.OfBoolean) element.value()).booleanValue();
      }
    }
    return new DeclaredArgument(owner, field, names, required);
  }
}
