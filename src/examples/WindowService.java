import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullTimeoutException;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.LiveHull;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An HTTP service on the loopback address, with a window of rows for each tenant. A row's id is a
 * time, and a window holds those of the last SPAN. {@code docs/embedding.md} walks through it.
 *
 * <p>Arguments: FOLDER PORT SPAN. Port 0 takes any that is free.
 */
public final class WindowService {
  private static final Pattern PATH = Pattern.compile("/([a-z0-9-]{1,64})/([a-z]+)");
  private static final String SUFFIX = ".live";
  private static final int LARGEST_BODY = 1 << 24;
  private static final int SAVE_SECONDS = 10;

  /** All tenants share one pool, so their large changes cannot take more than the cores. */
  private final HullOptions options = HullOptions.builder().pool(new ForkJoinPool()).build();

  private final Map<String, LiveHull> windows = new ConcurrentHashMap<>();
  private final Path folder;
  private final long span;

  private record Reply(int status, String text) {}

  private WindowService(Path folder, long span) {
    this.folder = folder;
    this.span = span;
  }

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 3 || Long.parseLong(arguments[2]) < 1) {
      throw new IllegalArgumentException("give a FOLDER, a PORT and a positive SPAN");
    }
    WindowService service = new WindowService(Path.of(arguments[0]), Long.parseLong(arguments[2]));
    Thread.ofPlatform().daemon().start(Hyperhull::warmUp);
    service.load();
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[1]));
    HttpServer server = HttpServer.create(address, 0);
    server.createContext("/", service::handle);
    server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
    server.start();
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(service::save, SAVE_SECONDS, SAVE_SECONDS, TimeUnit.SECONDS);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  server.stop(1);
                  service.save();
                }));
    System.out.println("listening on port " + server.getAddress().getPort());
  }

  private void load() throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Files.createDirectories(folder), "*" + SUFFIX)) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        LiveHull window = LiveHull.load(file, options);
        window.prepare();
        windows.put(name.substring(0, name.length() - SUFFIX.length()), window);
      }
    }
  }

  private synchronized void save() {
    windows.forEach(
        (tenant, window) -> {
          try {
            window.save(folder.resolve(tenant + SUFFIX));
          } catch (IOException e) {
            System.err.println(tenant + " keeps its last file, since saving failed: " + e);
          }
        });
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply;
      try {
        reply = answer(exchange);
      } catch (HullTimeoutException e) {
        reply = new Reply(504, e.getMessage());
      } catch (IllegalArgumentException e) {
        reply = new Reply(400, e.getMessage());
      }
      byte[] body = (reply.text + "\n").getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
      exchange.sendResponseHeaders(reply.status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Reply answer(HttpExchange exchange) throws IOException {
    String millis = exchange.getRequestHeaders().getFirst("Deadline-Millis");
    Instant deadline =
        Instant.now().plusMillis(Long.parseLong(Objects.requireNonNullElse(millis, "1000")));
    Matcher path = PATH.matcher(exchange.getRequestURI().getPath());
    if (!path.matches()) {
      return new Reply(404, "a path is /TENANT/rows, /TENANT/contains or /TENANT/vertices");
    }
    String tenant = path.group(1);
    String call = exchange.getRequestMethod() + " " + path.group(2);
    if (call.equals("POST rows")) {
      byte[] body = exchange.getRequestBody().readNBytes(LARGEST_BODY + 1);
      return body.length > LARGEST_BODY
          ? new Reply(413, "send the rows in smaller batches")
          : put(tenant, new String(body, UTF_8).lines().toList(), deadline);
    }
    LiveHull window = windows.get(tenant);
    if (window == null) {
      return new Reply(404, "there is no such tenant");
    }
    LiveHull view = window.withDeadline(deadline);
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
    return switch (call) {
      case "GET contains" ->
          new Reply(200, String.valueOf(view.contains(cells(query.split(",", -1), 0))));
      case "GET vertices" ->
          new Reply(
              200,
              Arrays.stream(view.vertices())
                  .mapToObj(Long::toString)
                  .collect(Collectors.joining(",")));
      default -> new Reply(404, "there is no such call");
    };
  }

  /** Each line has an id and then a row. The first batch sets the tenant's columns. */
  private Reply put(String tenant, List<String> lines, Instant deadline) {
    if (lines.isEmpty()) {
      throw new IllegalArgumentException("the body has no row");
    }
    long[] ids = new long[lines.size()];
    double[][] rows = new double[ids.length][];
    for (int row = 0; row < ids.length; row++) {
      String[] fields = lines.get(row).split(",", -1);
      try {
        ids[row] = Long.parseLong(fields[0].strip());
        rows[row] = cells(fields, 1);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("row " + row + ": " + e.getMessage(), e);
      }
    }
    LiveHull window = windows.get(tenant);
    if (window == null) {
      LiveHull first = LiveHull.create(rows[0].length, options);
      first.withDeadline(deadline).putAll(ids, rows);
      window = windows.putIfAbsent(tenant, first);
      if (window == null) {
        return expire(first, ids);
      }
    }
    window.withDeadline(deadline).putAll(ids, rows);
    return expire(window, ids);
  }

  /** The rows are in by now, so the old ones go whatever the deadline. */
  private Reply expire(LiveHull window, long[] ids) {
    long latest = Arrays.stream(ids).max().orElseThrow();
    window.removeBelow(Math.max(latest, Long.MIN_VALUE + span) - span + 1);
    return new Reply(200, window.size() + " rows");
  }

  private static double[] cells(String[] fields, int from) {
    double[] cells = new double[fields.length - from];
    for (int column = 0; column < cells.length; column++) {
      try {
        cells[column] = Double.parseDouble(fields[from + column]);
      } catch (NumberFormatException e) {
        throw new IllegalArgumentException("column " + column + " is not a number", e);
      }
    }
    return cells;
  }
}
