package dev.hyperhull.cli.measure;

import dev.hyperhull.KernelWidth;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.tuning.Setting;

/**
 * The vector kernel that a width or a profile stands for, and its compilation before it is timed.
 */
public final class Widths {
  private Widths() {}

  /** The bits of a width once it is compiled; 0 for plain loops. */
  public static int bits(KernelWidth width) {
    return switch (width) {
      case AUTO -> Kernels.nativeBits();
      case SCALAR -> 0;
      default -> Integer.parseInt(width.toString());
    };
  }

  /** The block of the Gram kernel that a profile sets, or 0. */
  public static int block(TuningProfile profile) {
    return Integer.parseInt(profile.settings().getOrDefault(Setting.GRAM_BLOCK.key(), "0"));
  }

  /**
   * Has the vector kernel of a width compiled, with a block or with 0, and returns the width that
   * will run.
   */
  public static String compile(KernelWidth width, int block) {
    if (width != KernelWidth.SCALAR) {
      int bits = width == KernelWidth.AUTO ? 0 : bits(width);
      Kernels.warmUp(bits, 0);
      Kernels.warmUp(bits, block);
    }
    return width.running().toString();
  }
}
