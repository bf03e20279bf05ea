package dev.hyperhull.runtime.trace;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/** The events themselves. Users' recordings go by these names and fields, so they stay. */
@SuppressWarnings("UnusedVariable") // The recorder reads the fields.
final class Events {
  private Events() {}

  @Category("Hyperhull")
  private abstract static class Timed extends Event implements Trace {
    @Override
    public void close() {
      commit();
    }
  }

  @Name("dev.hyperhull.Search")
  @Label("Search")
  @Description("A search for vertices; one that was stopped has found none")
  private static final class Search extends Timed {
    int rows;
    int columns;
    int vertices;

    @Override
    public void found(int count) {
      vertices = count;
    }
  }

  @Name("dev.hyperhull.Stage")
  @Label("Stage")
  @Description("One step of a job, whose tasks run side by side")
  @StackTrace(false)
  private static final class Stage extends Timed {
    String name = "";
    int tasks;
  }

  @Name("dev.hyperhull.ExactQuery")
  @Label("Exact Query")
  @Description("The part of a query that float64 could not decide")
  private static final class ExactQuery extends Timed {
    int columns;
    int support;
  }

  static Trace search(int rows, int columns) {
    Search event = new Search();
    event.rows = rows;
    event.columns = columns;
    event.begin();
    return event;
  }

  static Trace stage(String name, int tasks) {
    Stage event = new Stage();
    event.name = name;
    event.tasks = tasks;
    event.begin();
    return event;
  }

  static Trace exactQuery(int columns, int support) {
    ExactQuery event = new ExactQuery();
    event.columns = columns;
    event.support = support;
    event.begin();
    return event;
  }
}
