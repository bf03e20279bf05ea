package dev.hyperhull.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Writes one self-contained page. All text that it is given stays text, and the browser is told to
 * run no script but ours.
 */
final class HtmlPage {
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
      """;

  private static final String STYLE =
      """
      <style>
      body{font:15px/1.45 system-ui,sans-serif;color:#1d2733;background:#fff;margin:24px 16px}
      h1,h2,p,svg{display:block;max-width:900px;margin:6px auto}h1{font-size:22px;overflow-wrap:anywhere}h2{font-size:17px;margin-top:24px}
      p{overflow-wrap:anywhere}.aside{color:#5b6876}
      svg{width:100%;height:auto;overflow:visible}svg text{font-size:13px;fill:#5b6876}svg .name{fill:#1d2733;pointer-events:none;stroke:#fff;stroke-width:3;paint-order:stroke}
      .frame{fill:none;stroke:#c9d1da}.grid{fill:none;stroke:#eef1f5}
      circle{stroke:transparent;stroke-width:5}circle:hover{stroke:#1d2733;stroke-width:2}
      .inner{fill:#8795a5;fill-opacity:.45}.vertex{fill:#d1495b;fill-opacity:.85}.hull{fill:#d1495b;fill-opacity:.07;stroke:#d1495b}
      polygon,polyline,path{pointer-events:none}.line{fill:none;stroke:#d1495b}.face{stroke:#a8323f;stroke-opacity:.55;stroke-width:.7;stroke-linejoin:round;fill:#d1495b;fill-opacity:.15}
      .leaders{fill:none;stroke:#5b6876;stroke-width:.7}.controls{text-align:right}button{font:inherit;min-width:32px;margin-left:4px}
      svg[tabindex]{cursor:grab;user-select:none;touch-action:pan-y;outline-color:#c9d1da}svg.held{touch-action:none}
      .scroll{overflow:auto;max-height:90vh}
      table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:13px;margin:0 auto;min-width:min(900px,100%)}
      th,td{padding:3px 10px;text-align:right;border-bottom:1px solid #e3e8ee}td{white-space:nowrap}
      th{position:sticky;top:0;background:#fff;vertical-align:bottom}.label{text-align:left;white-space:normal;min-width:7em;max-width:720px}.wide .label{max-width:240px;overflow-wrap:anywhere}
      .curve,.span{fill:none;stroke:currentColor;stroke-width:1.8;stroke-linejoin:round}.span{stroke-width:3}.dot{fill:currentColor}.mark{stroke:#1d2733;stroke-dasharray:4 3}
      .key span{margin-right:16px;display:inline-block}.key span:before{content:"\\25A0  "}
      .c0{color:#00679a}.c1{color:#d1495b}.c2{color:#2a8a5b}.c3{color:#c77700}.c4{color:#7b52ab}.c5{color:#1d2733}.c6{color:#1a9fb0}.c7{color:#8c5a3c}
      </style>
      """;

  /** With more columns than this, a table's labels leave room for its numbers. */
  private static final int FEW_COLUMNS = 3;

  private static final String SCRIPT = script();

  private final Writer out;

  HtmlPage(Writer out, String title) throws IOException {
    this.out = out;
    out.write(
        HEAD.replace("%s", digest(SCRIPT))
            + STYLE
            + "<title>"
            + escape(title)
            + "</title></head><body>\n");
    out.write("<h1>" + escape(title) + "</h1>\n");
  }

  private static String script() {
    try (InputStream in =
        Objects.requireNonNull(HtmlPage.class.getResourceAsStream("picture.js"))) {
      // A browser takes the digest after it has dropped carriage returns.
      return new String(in.readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String digest(String text) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Says how many of some things are shown. */
  static String share(long shown, long total) {
    return shown == total ? "all " + total : shown + " of " + total;
  }

  void paragraph(String text) throws IOException {
    out.write("<p>" + escape(text) + "</p>\n");
  }

  void aside(String text) throws IOException {
    out.write("<p class=\"aside\">" + escape(text) + "</p>\n");
  }

  void heading(String text) throws IOException {
    out.write("<h2>" + escape(text) + "</h2>\n");
  }

  void picture(Plot plot) throws IOException {
    out.write(plot.svg());
  }

  /** Writes the page's one picture that the reader can zoom, and move or turn. */
  void movablePicture(Plot plot) throws IOException {
    out.write(plot.svg() + "<script type=\"module\">" + SCRIPT + "</script>\n");
  }

  /** The class that gives the colour of a series. */
  static String colour(int series) {
    return "c" + series % 8;
  }

  /** Names the series of a picture, each in its colour. */
  void key(List<String> names) throws IOException {
    out.write("<p class=\"key\">");
    for (int i = 0; i < names.size(); i++) {
      out.write("<span class=\"" + colour(i) + "\">" + escape(names.get(i)) + "</span> ");
    }
    out.write("</p>\n");
  }

  /**
   * Writes a table whose first row is its header. One that is larger than the window scrolls by
   * itself.
   */
  void table(List<List<String>> rows, IntPredicate isLabel) throws IOException {
    out.write(
        "<div class=\"scroll"
            + (rows.getFirst().size() > FEW_COLUMNS ? " wide" : "")
            + "\"><table>\n");
    for (int i = 0; i < rows.size(); i++) {
      String tag = i == 0 ? "th" : "td";
      out.write("<tr>");
      for (int column = 0; column < rows.get(i).size(); column++) {
        out.write("<" + tag + (isLabel.test(column) ? " class=\"label\">" : ">"));
        out.write(escape(rows.get(i).get(column)) + "</" + tag + ">");
      }
      out.write("</tr>\n");
    }
    out.write("</table></div>\n");
  }

  void end() throws IOException {
    out.write("</body></html>\n");
  }
}
