package io.github.deeprl4fl.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import io.github.deeprl4fl.e2e.harness.BothTools;
import io.github.deeprl4fl.e2e.harness.Build;
import io.github.deeprl4fl.e2e.harness.Tool;
import io.github.deeprl4fl.e2e.harness.Versions;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** With the real Allure, ReportPortal, ExtentReports, Cucumber's plugins and the JUnit Platform's XML writers. */
@Tag(Versions.MATRIX)
class PublishersTest {
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer reportPortal;

    @TempDir
    Path temporary;

    @BeforeEach
    void standInForReportPortal() throws Exception {
        reportPortal = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        reportPortal.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("{\"id\": \"1\"}".getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        reportPortal.start();
    }

    @AfterEach
    void stopIt() {
        reportPortal.stop(0);
    }

    @BothTools
    void what_the_build_published_stays_as_it_was(Tool tool) throws Exception {
        assumeTrue(!Versions.hasSurefire2());
        Build build = tool.open("publishers", temporary);
        build.project.environment.put("AGENT_NO_ANALYTICS", "1");
        build.project.write("src/test/resources/reportportal.properties", """
                rp.endpoint=http://127.0.0.1:%d
                rp.api.key=none
                rp.project=shop
                rp.launch=tests
                rp.enable=true
                rp.client.join=false
                rp.reporting.timeout=5
                """.formatted(
                        reportPortal.getAddress().getPort()));
        build.test().fails();
        Map<String, Integer> published = build.project.checksums("published/.*");
        assertThat(published.keySet().toString())
                .contains("allure/", "legacy/", "cucumber.json", "timeline/", "extent.html");
        assertThat(requests).anyMatch(path -> path.contains("item"));
        Map<String, Integer> openReports = build.project.checksums(".*open-test-report.xml");
        assertThat(openReports).isNotEmpty();
        requests.clear();

        build.localize("mutants=5").succeeds();

        assertThat(build.project.checksums("published/.*")).isEqualTo(published);
        assertThat(build.project.checksums(".*open-test-report.xml")).isEqualTo(openReports);
        assertThat(requests).isEmpty();
        assertThat(build.testsThatRan("src/main/java/shop/Price.java", "fault")).containsExactly(1, 2);
        assertThat(build.report().stage("mutation").mutants()).isPositive();
    }
}
