package dev.hyperhull.cli.report;

import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.search.route.Plan;
import java.util.ArrayList;
import java.util.List;

/** The steps of a search as a table for people. */
public final class PlanListing {
  private PlanListing() {}

  /** One line for each step, indented under the step that it lies within. */
  public static List<String> lines(Plan plan) {
    List<Plan.Step> steps = plan.steps();
    int width = steps.stream().mapToInt(step -> name(step).length()).max().orElse(0);
    String layout = "%-" + Math.max(width, "step".length()) + "s %7s %11s %11s %10s";
    List<String> lines = new ArrayList<>();
    lines.add(Figures.format(layout, "step", "runs", "open rows", "decided", "ms"));
    for (Plan.Step step : steps) {
      String time = step.nanos() == 0 ? "" : Figures.format("%.1f", step.nanos() / 1e6);
      lines.add(
          Figures.format(layout, name(step), step.runs(), step.rows(), step.decided(), time)
              .stripTrailing());
    }
    return lines;
  }

  private static String name(Plan.Step step) {
    return "  ".repeat(step.depth()) + (step.nanos() == 0 ? "with " : "") + step.name();
  }
}
