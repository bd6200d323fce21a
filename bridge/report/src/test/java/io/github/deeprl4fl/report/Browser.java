package io.github.deeprl4fl.report;

import com.sun.net.httpserver.HttpServer;
import io.github.deeprl4fl.report.html.HtmlReport;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The machine's Chromium, able to reach nothing but a server of ours that answers as Jenkins does. */
final class Browser implements AutoCloseable {
    private static final String JENKINS_POLICY =
            "sandbox allow-same-origin; default-src 'none'; img-src 'self'; style-src 'self'";

    private final ChromeDriver chromium;
    private final HttpServer jenkins;
    private final Path folder;

    Browser(Path folder) throws IOException {
        this.folder = folder;
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        chromium = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        jenkins = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        jenkins.createContext("/", exchange -> {
            Path file = folder.resolve(exchange.getRequestURI().getPath().substring(1))
                    .normalize();
            boolean found = file.startsWith(folder) && Files.isRegularFile(file);
            exchange.getResponseHeaders().add("Content-Security-Policy", JENKINS_POLICY);
            exchange.getResponseHeaders()
                    .add("Content-Type", file.toString().endsWith(".css") ? "text/css" : "text/html");
            exchange.getResponseHeaders().add("Cache-Control", "no-store");
            exchange.sendResponseHeaders(found ? 200 : 404, 0);
            if (found) {
                Files.copy(file, exchange.getResponseBody());
            }
            exchange.close();
        });
        jenkins.start();
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        program + " is not on the PATH. On Debian, install chromium and chromium-driver."));
    }

    void openInJenkins(Report report) throws IOException {
        write(report);
        chromium.get("http://127.0.0.1:" + jenkins.getAddress().getPort() + "/" + HtmlReport.PAGE);
    }

    void openFromDisk(Report report) throws IOException {
        write(report);
        chromium.get(folder.resolve(HtmlReport.PAGE).toUri().toString());
    }

    private void write(Report report) throws IOException {
        HtmlReport.clear(folder);
        HtmlReport.write(report, folder);
    }

    void unfoldAll() {
        evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)");
    }

    /** What axe-core finds wrong with a page from disk; under Jenkins's policy its timers would not run. */
    List<?> accessibilityViolations() throws IOException {
        try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
            evaluate(new String(axe.readAllBytes(), StandardCharsets.UTF_8));
        }
        chromium.manage().timeouts().scriptTimeout(Duration.ofMinutes(3));
        return (List<?>) chromium.executeAsyncScript("""
                axe.run({preload: false, resultTypes: ['violations']}).then(result => arguments[0](result.violations
                    .flatMap(rule => rule.nodes.slice(0, 3).map(node => node.target + ': ' + node.failureSummary))));
                """);
    }

    void screen(int width, int height, String colourScheme) {
        chromium.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        chromium.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
    }

    /** How many of these elements are wider inside than outside. */
    long overflowing(String selector) {
        return (Long) chromium.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.scrollWidth > e.clientWidth).length",
                selector);
    }

    WebElement one(String selector) {
        return chromium.findElement(By.cssSelector(selector));
    }

    List<WebElement> all(String selector) {
        return chromium.findElements(By.cssSelector(selector));
    }

    Object evaluate(String script) {
        return chromium.executeScript(script);
    }

    @Override
    public void close() {
        chromium.quit();
        jenkins.stop(0);
    }
}
