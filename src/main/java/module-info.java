/** Exact vertices of a convex hull in any dimension, and queries against that hull. */
module dev.hyperhull {
  requires transitive HdrHistogram;
  requires transitive org.agrona;
  requires static ch.randelshofer.fastdoubleparser;
  requires static de.siegmar.fastcsv;
  requires static dev.hardwood.core;
  requires static info.picocli;
  requires static java.logging;
  requires static jdk.incubator.vector;
  requires static jdk.jfr;
  requires static jdk.management;
  requires static me.tongfei.progressbar;
  requires static org.dhatim.fastexcel.reader;
  requires static org.jspecify;
  requires static tools.jackson.core;

  exports dev.hyperhull;
  exports dev.hyperhull.io;
}
