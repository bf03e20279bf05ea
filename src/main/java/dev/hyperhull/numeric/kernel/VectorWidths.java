package dev.hyperhull.numeric.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import jdk.incubator.vector.VectorShape;

/**
 * C2 compiles vectors to registers only for a constant species, so each width is its own class. A
 * class of vector code serves the CPU's preferred width, and a hidden copy of it, with the width as
 * class data, serves any other.
 */
final class VectorWidths {
  private VectorWidths() {}

  static int preferredBits() {
    return Math.min(512, VectorShape.preferredShape().vectorBitSize());
  }

  /** The shape that the class of a lookup is to use. */
  static VectorShape shapeOf(MethodHandles.Lookup lookup) {
    try {
      Integer bits = MethodHandles.classData(lookup, "_", Integer.class);
      return VectorShape.forBitSize(bits == null ? preferredBits() : bits);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** An instance of a new copy of a class, which shares only the original's interfaces. */
  static Object copy(Class<?> original, int bits) {
    try (InputStream bytes = original.getResourceAsStream(original.getSimpleName() + ".class")) {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(Objects.requireNonNull(bytes).readAllBytes(), bits, true)
          .lookupClass()
          .getDeclaredConstructor()
          .newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load the " + bits + "-bit kernel", e);
    }
  }
}
