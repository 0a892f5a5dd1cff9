package org.hufar.report;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Reads pages and pictures back with the JDK's XML parser. */
public final class Documents {
    private Documents() {}

    public static List<Element> elements(String markup, String tag) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(markup)))
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(index -> (Element) nodes.item(index))
                .toList();
    }

    public static List<String> texts(String markup, String tag) throws Exception {
        return elements(markup, tag).stream().map(Element::getTextContent).toList();
    }
}
