package dev.hyperhull.cli.options;

import dev.hyperhull.HullOptions;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import java.io.IOException;
import picocli.CommandLine.Mixin;

/** The options of the engine, shared by every command that runs it. */
public final class EngineOptions {
  @Mixin public GoalOptions goal = new GoalOptions();
  @Mixin public SpeedOptions speed = new SpeedOptions();

  /** The options that need no file's columns; a mistake in them shows before any file is read. */
  public HullOptions.Builder builder(Terminal terminal) throws IOException {
    return goal.addTo(speed.builder(terminal));
  }

  /** Adds the options that name a table's columns. */
  public HullOptions resolve(HullOptions.Builder builder, Table table) throws IOException {
    return goal.resolve(builder, table);
  }
}
