package dev.hyperhull.cli.measure;

import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.options.GoalOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;

/** The inputs of a measurement, which are all in memory until it ends. */
public record Workloads(List<Workload> all) implements AutoCloseable {
  /** Reads the files, or if there are none generates the clouds. */
  public static Workloads of(
      List<String> files,
      List<CloudRecipe> clouds,
      ReadOptions.Builder reading,
      GoalOptions goal,
      HullOptions options,
      Terminal terminal)
      throws IOException {
    List<PointSet> open = new ArrayList<>();
    List<Workload> all = new ArrayList<>();
    try {
      for (CloudRecipe cloud : files.isEmpty() ? clouds : List.<CloudRecipe>of()) {
        open.add(cloud.generate());
        all.add(new Workload(cloud.name(), open.getLast(), options));
      }
      for (String file : files) {
        Table table = InputOptions.read(file, reading, terminal);
        open.add(table.points());
        all.add(
            new Workload(
                InputOptions.name(file), table.points(), goal.resolve(options.toBuilder(), table)));
      }
      open.clear();
      return new Workloads(all);
    } finally {
      CloseHelper.closeAll(open);
    }
  }

  @Override
  public void close() {
    CloseHelper.closeAll(all.stream().map(Workload::points).toList());
  }
}
