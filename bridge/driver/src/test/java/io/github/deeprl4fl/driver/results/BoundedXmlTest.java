package io.github.deeprl4fl.driver.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class BoundedXmlTest {
    @Test
    void wherever_it_is_cut_the_xml_stays_well_formed_and_keeps_its_ends() throws Exception {
        Random random = new Random(1);
        List<String> pieces = List.of("a", "'", "] ", ">", "&amp;", "&#10;", "&#x1f600;", "\u00e9", "\ud83d\ude00");
        for (int round = 0; round < 30; round++) {
            String text = random.ints(random.nextInt(30_000, 150_000), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining("", "start", "end"));
            byte[] xml = "<!-- \" --><a b=\"%1$s\"><c>%1$s</c><d><![CDATA[<\"%1$s]]></d></a>"
                    .formatted(text)
                    .getBytes(UTF_8);

            byte[] bounded = new BoundedXml(new ByteArrayInputStream(xml)).readAllBytes();

            Element parsed = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(bounded))
                    .getDocumentElement();
            assertThat(bounded.length).isLessThan(6 * BoundedXml.KEPT_AT_EACH_END + 300);
            assertThat(List.of(
                            parsed.getAttribute("b"),
                            parsed.getFirstChild().getTextContent(),
                            parsed.getLastChild().getTextContent()))
                    .allMatch(value -> value.contains("start") && value.endsWith("end"));
            if (xml.length < 6 * BoundedXml.KEPT_AT_EACH_END - 300) {
                assertThat(bounded).isEqualTo(xml);
            }
        }
    }
}
