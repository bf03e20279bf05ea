package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Starts the example service in a JVM of its own, on the loopback address. */
class WindowServiceTest {
  private static final String LIBRARIES = Jvm.path("agrona", "HdrHistogram");

  private record Running(Process process, int port, HttpClient client) implements AutoCloseable {
    static Running start(Path folder) throws IOException {
      Process process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  LIBRARIES + File.pathSeparator + folder,
                  "WindowService",
                  folder.resolve("windows").toString(),
                  "0",
                  "10")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      int port = Integer.parseInt(process.inputReader().readLine().replaceAll("\\D", ""));
      return new Running(
          process, port, HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build());
    }

    String ask(String path, String query, String body, int millis)
        throws IOException, InterruptedException, URISyntaxException {
      String host = InetAddress.getLoopbackAddress().getHostAddress();
      HttpRequest.Builder request =
          HttpRequest.newBuilder(new URI("http", null, host, port, path, query, null))
              .header("Deadline-Millis", String.valueOf(millis));
      if (body != null) {
        request.POST(HttpRequest.BodyPublishers.ofString(body));
      }
      HttpResponse<String> response =
          client.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return response.statusCode() + " " + response.body().strip();
    }

    String post(String tenant, String rows) throws Exception {
      return ask("/" + tenant + "/rows", null, rows, 60_000);
    }

    String get(String path, String query) throws Exception {
      return ask(path, query, null, 60_000);
    }

    @Override
    public void close() throws InterruptedException {
      client.close();
      process.destroy();
      assertTrue(process.waitFor(1, TimeUnit.MINUTES));
    }
  }

  @Test
  @Timeout(120)
  void itKeepsAWindowForEachTenantAndRestartsFromDisk(@TempDir Path folder) throws Exception {
    String[] options = {
      "-Xlint:all,-classfile",
      "-Werror",
      "-proc:none",
      "-cp",
      LIBRARIES,
      "-d",
      folder.toString(),
      "src/examples/WindowService.java"
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, options));
    try (Running service = Running.start(folder)) {
      assertEquals("200 4 rows", service.post("north", "1,0,0\n2,4,0\n3,0,4\n4,1,1\n"));
      assertEquals("200 2 rows", service.post("south", "1,7\n2,9\n"));
      assertEquals("200 true", service.get("/north/contains", "0.5,0.5"));
      assertEquals("200 4 rows", service.post("north", "11,4,4"));
      assertEquals("200 false", service.get("/north/contains", "0.5,0.5"));
      assertEquals(
          "504 the job passed its deadline", service.ask("/north/rows", null, "12,9,9", 0));
      assertEquals("400 row 1: column 1 is not a number", service.post("north", "12,9,9\n13,1,x"));
      assertEquals("400 row 0: column 0 is NaN", service.post("north", "12,NaN,9"));
      assertTrue(service.get("/west/vertices", null).startsWith("404"));
    }
    try (Running service = Running.start(folder)) {
      assertEquals("200 2,3,4,11", service.get("/north/vertices", null));
      assertEquals("200 1,2", service.get("/south/vertices", null));
    }
  }
}
