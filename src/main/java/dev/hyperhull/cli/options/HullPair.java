package dev.hyperhull.cli.options;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.shell.Terminal;
import java.io.IOException;
import java.util.Arrays;
import org.agrona.CloseHelper;

/**
 * The two files of a command that compares hulls.
 *
 * @param first the rows of one, or those that it has kept
 * @param second the same for the other, with its columns in the order of the first
 */
public record HullPair(HullSource one, HullSource other, PointSet first, PointSet second)
    implements AutoCloseable {
  public static HullPair open(
      String firstFile,
      String secondFile,
      InputOptions input,
      HullOptions.Builder builder,
      Terminal terminal)
      throws IOException {
    if (firstFile.equals(Terminal.STDIN) && secondFile.equals(Terminal.STDIN)) {
      throw new IllegalArgumentException("only one of A and B can be stdin");
    }
    HullSource one = HullSource.open(firstFile, input.builder(), builder, terminal);
    HullSource other = null;
    try {
      other =
          HullSource.open(secondFile, input.builder().oneHotLike(one.names()), builder, terminal);
      int[] order =
          ColumnNames.match(
              new ColumnNames(firstFile, one.names(), one.hasHeader()),
              new ColumnNames(secondFile, other.names(), other.hasHeader()),
              terminal);
      return new HullPair(
          one,
          other,
          rows(one, firstFile),
          new QueryFiles.Matched(rows(other, secondFile), order).points());
    } catch (IOException | RuntimeException e) {
      CloseHelper.quietCloseAll(one, other);
      throw e;
    }
  }

  private static PointSet rows(HullSource source, String file) throws IOException {
    if (source instanceof HullSource.Points points
        && Arrays.stream(points.table().rays()).allMatch(ray -> ray == 0)) {
      return points.table().points();
    }
    if (source instanceof HullSource.Saved(Hull hull, String _)
        && hull.options().minimize().length + hull.options().maximize().length == 0) {
      return PointSet.of(
          Arrays.stream(hull.keptRows()).mapToObj(hull::row).toArray(double[][]::new));
    }
    throw new IOException(InputOptions.name(file) + ": it is a frontier, which has no end");
  }

  @Override
  public void close() {
    CloseHelper.closeAll(first, second, one, other);
  }
}
