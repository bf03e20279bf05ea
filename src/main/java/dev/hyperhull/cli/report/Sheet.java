package dev.hyperhull.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * Sentences, tables and charts, which can be printed as text or as a page. Only a page has headings
 * and charts.
 */
public final class Sheet {
  private interface Part {
    void drawOn(HtmlPage page) throws IOException;
  }

  private final StringBuilder text = new StringBuilder();
  private final List<String> warnings = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();

  public void line(String sentence) {
    text.append(sentence).append('\n');
    parts.add(page -> page.paragraph(sentence));
  }

  /** Adds warnings. A page shows them, and beside text or JSON they go to stderr. */
  public void warn(List<String> notes) {
    warnings.addAll(notes);
    notes.forEach(note -> parts.add(page -> page.paragraph("Note: " + note + ".")));
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Starts a part of the sheet; in text that is an empty line. */
  public void heading(String title) {
    text.append(text.isEmpty() ? "" : "\n");
    parts.add(page -> page.heading(title));
  }

  /** Adds a table whose first row is its header, and whose first few columns are words. */
  public void table(List<List<String>> rows, int labels) {
    int[] widths = new int[rows.getFirst().size()];
    rows.forEach(
        row -> Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length())));
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.add(column < labels ? row.get(column) + padding : padding + row.get(column));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    parts.add(page -> page.table(rows, column -> column < labels));
  }

  /** Adds a chart, under a sentence that says how to read it. */
  public void chart(String caption, Chart chart) {
    parts.add(page -> page.aside(caption));
    parts.add(chart::drawOn);
  }

  public String text() {
    return text.toString();
  }

  public void writePage(Writer out, String title) throws IOException {
    HtmlPage page = new HtmlPage(out, title);
    for (Part part : parts) {
      part.drawOn(page);
    }
    page.end();
  }
}
