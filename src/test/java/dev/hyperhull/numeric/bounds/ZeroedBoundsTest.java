package dev.hyperhull.numeric.bounds;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.hyperhull.testing.Guards;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sets each error bound to zero in a copy of the product, and expects its test to notice. */
class ZeroedBoundsTest {
  private static final List<JavaMethod> GUARDS =
      new ClassFileImporter()
          .importUrl(Guards.class.getProtectionDomain().getCodeSource().getLocation()).stream()
              .flatMap(type -> type.getMethods().stream())
              .filter(method -> method.isAnnotatedWith(Guards.class))
              .toList();

  /** Every method of every class whose name ends in Bounds. */
  static Stream<String> bounds() {
    return new ClassFileImporter()
        .importPackages("dev.hyperhull.numeric.bounds", "dev.hyperhull.proof.check").stream()
            .filter(type -> type.getSimpleName().endsWith("Bounds"))
            .flatMap(type -> type.getMethods().stream())
            .map(method -> method.getOwner().getSimpleName() + "." + method.getName())
            .sorted();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bounds")
  void aTestFailsWithoutIt(String bound) throws ReflectiveOperationException {
    List<JavaMethod> guards =
        GUARDS.stream()
            .filter(
                method -> List.of(method.getAnnotationOfType(Guards.class).value()).contains(bound))
            .toList();
    assertFalse(guards.isEmpty(), "no test guards " + bound);
    for (JavaMethod guard : guards) {
      Class<?> type = new Zeroing(bound).loadClass(guard.getOwner().getName());
      Constructor<?> constructor = type.getDeclaredConstructor();
      Method test = type.getDeclaredMethod(guard.getName());
      constructor.setAccessible(true);
      test.setAccessible(true);
      Object instance = constructor.newInstance();
      Throwable failure =
          assertThrows(
                  InvocationTargetException.class, () -> test.invoke(instance), guard.getName())
              .getCause();
      assertInstanceOf(AssertionError.class, failure);
    }
  }

  /** Loads the project's classes anew, with one method that returns zero. */
  private static final class Zeroing extends ClassLoader {
    private final String owner;
    private final String method;

    Zeroing(String bound) {
      super(ZeroedBoundsTest.class.getClassLoader());
      owner = "." + bound.substring(0, bound.indexOf('.'));
      method = bound.substring(bound.indexOf('.') + 1);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("dev.hyperhull.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] bytes = name.endsWith(owner) ? zeroed(in.readAllBytes()) : in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }

    private byte[] zeroed(byte[] bytes) {
      ClassTransform transform =
          (type, member) -> {
            if (member instanceof MethodModel old && old.methodName().equalsString(method)) {
              TypeKind kind = TypeKind.from(old.methodTypeSymbol().returnType());
              type.withMethodBody(
                  old.methodName(),
                  old.methodType(),
                  old.flags().flagsMask(),
                  code -> code.iconst_0().conversion(TypeKind.INT, kind).return_(kind));
            } else {
              type.with(member);
            }
          };
      return ClassFile.of().transformClass(ClassFile.of().parse(bytes), transform);
    }
  }
}
