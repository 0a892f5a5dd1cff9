package org.hufar.report;

import static org.hufar.report.Markup.escape;

import java.util.Map;

/** One HTML file, built from top to bottom. It has no scripts, and its policy forbids loading anything. */
public final class Page {
    private static final String STYLE = """
            body { max-width: 960px; margin: 32px auto; padding: 0 16px; background: #fff; color: #1f2933;
              font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
            h1 { font-size: 26px; margin: 0 0 16px; }
            h2 { font-size: 19px; margin: 36px 0 8px; }
            p, dt { color: #52606d; }
            dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)); gap: 10px; }
            dl div { background: #f3f6f9; border-radius: 6px; padding: 10px 14px; }
            dt { font-size: 13px; }
            dd { margin: 0; font-weight: 600; }
            figure { margin: 0; max-height: 900px; overflow: auto; }
            svg { display: block; }
            table { border-collapse: collapse; font: 13px/1.5 'DejaVu Sans Mono', Menlo, Consolas, monospace; }
            th, td { padding: 3px 12px; border-bottom: 1px solid #dfe4ea; text-align: left; white-space: nowrap; }
            th { position: sticky; top: 0; background: #f3f6f9; }
            .number { text-align: right; }
            @media print { figure { max-height: none; } svg { max-width: 100%; height: auto; } }
            """;

    /** The widest picture that needs no scrolling. */
    public static final int WIDTH = 940;

    private static final int LONGEST_SUBJECT = 120;

    private final String title;
    private final StringBuilder body = new StringBuilder();

    /** Makes a page that has only its title. */
    public Page(String title) {
        this.title = title;
    }

    /** Returns as much of a name or text as suits a title. */
    public static String shortened(String subject) {
        return subject.codePointCount(0, subject.length()) <= LONGEST_SUBJECT
                ? subject
                : subject.substring(0, subject.offsetByCodePoints(0, LONGEST_SUBJECT)) + "…";
    }

    /** Starts a section. */
    public void heading(String text) {
        body.append("<h2>").append(escape(text)).append("</h2>\n");
    }

    /** Adds a paragraph. */
    public void paragraph(String text) {
        body.append("<p>").append(escape(text)).append("</p>\n");
    }

    /** Adds a grid of named values, in the map's order. */
    public void facts(Map<String, String> facts) {
        body.append("<dl>\n");
        facts.forEach((name, value) ->
                body.append("<div><dt>" + escape(name) + "</dt><dd>" + escape(value) + "</dd></div>\n"));
        body.append("</dl>\n");
    }

    /** Adds a picture, which scrolls if it is large. */
    public void picture(Svg picture) {
        figure(picture.markup());
    }

    /** Adds a table, which scrolls if it is large. */
    public void table(Table table) {
        figure(table.markup());
    }

    private void figure(String markup) {
        body.append("<figure tabindex=\"0\">\n").append(markup).append("</figure>\n");
    }

    /** Returns the whole document, to be written as UTF-8. */
    public String markup() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8"/>
                <meta name="viewport" content="width=device-width, initial-scale=1"/>
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
                <title>%1$s</title>
                <style>
                %2$s</style>
                </head>
                <body>
                <h1>%1$s</h1>
                %3$s</body>
                </html>
                """.formatted(escape(title), STYLE, body);
    }
}
