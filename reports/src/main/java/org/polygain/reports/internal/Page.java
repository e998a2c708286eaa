package org.polygain.reports.internal;

import static org.polygain.reports.internal.Escape.html;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Builds a folder with an index.html that needs no other file and runs no script, and each figure
 * as SVG, PNG and CSV. All text is plain text, and is escaped here.
 */
public final class Page {
  /** The name of the page itself, among its files. */
  public static final String INDEX = "index.html";

  private static final String NO_FONTS =
      "The figures were not drawn, because Java finds no fonts here; their data is saved as CSV."
          + " Install fontconfig and a font (on Debian: fontconfig fonts-dejavu-core), and run again.";

  /** A piece of the page, which may add files to the folder as it is written. */
  private interface Part {
    String write(boolean draw) throws IOException;
  }

  private final String title;
  private final List<Part> parts = new ArrayList<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private int figureCount;
  private boolean alone;

  /** Starts an empty page. */
  public Page(String title) {
    this.title = title;
  }

  /** Returns a message with a capital and a full stop. */
  static String sentence(String message) {
    if (message.isBlank()) {
      return "";
    }
    char first = message.charAt(0);
    String text =
        (first >= 'a' && first <= 'z' ? Character.toUpperCase(first) : first)
            + message.substring(1);
    return text.endsWith(".") ? text : text + ".";
  }

  /** Starts a section. */
  public Page heading(String text) {
    return markup("<h2>" + html(text) + "</h2>\n");
  }

  /** Adds a paragraph. */
  public Page paragraph(String text) {
    return markup("<p>" + html(text) + "</p>\n");
  }

  /** Adds a paragraph that stands out. */
  public Page notice(String text) {
    return markup(noticeHtml(text));
  }

  /** Adds lines in a fixed-width font, such as a command. */
  public Page code(String text) {
    return markup(
        text.lines().map(Escape::html).collect(Collectors.joining("\n", "<pre>", "</pre>\n")));
  }

  /** Adds a row of headline figures, in the map's order. */
  public Page facts(Map<String, String> facts) {
    StringBuilder list = new StringBuilder("<dl class=\"facts\">");
    facts.forEach(
        (name, value) ->
            list.append("<div><dt>" + html(name) + "</dt><dd>" + html(value) + "</dd></div>"));
    return markup(list + "</dl>\n");
  }

  /** Adds a table. */
  public Page table(Table table) {
    return markup(table.html());
  }

  /** Adds a table that opens on a click. */
  public Page foldedTable(String summary, Table table) {
    return markup(
        "<details><summary>" + html(summary) + "</summary>" + table.html() + "</details>\n");
  }

  /** Adds a line of links to files in the page's folder. */
  public Page links(String introduction, List<String> names) {
    String line =
        names.stream()
            .map(name -> link(name, name))
            .collect(Collectors.joining(" · ", "<p>" + html(introduction) + " ", "</p>\n"));
    parts.add(draw -> alone ? "" : line);
    return this;
  }

  /** Saves a text file beside the page. Its name is ours, never a user's. */
  public Page file(String name, String content) {
    files.put(name, content.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  /** Saves a table as Markdown, LaTeX and CSV, and links to the three. */
  public Page tableFiles(String name, Table table) {
    return file(name + ".md", table.markdown())
        .file(name + ".tex", table.latex())
        .file(name + ".csv", table.csv())
        .links("This table:", List.of(name + ".md", name + ".tex", name + ".csv"));
  }

  /** Adds figures, side by side where they fit, and numbers them. */
  public Page figures(List<Figure> figures) {
    markup("<div class=\"figures\">\n");
    for (Figure figure : figures) {
      if (files.containsKey(figure.id() + ".csv")) {
        throw new IllegalArgumentException("two parts of the page are named " + figure.id());
      }
      file(figure.id() + ".csv", figure.data().csv());
      int number = ++figureCount;
      parts.add(draw -> figureHtml(figure, number, draw));
    }
    return markup("</div>\n");
  }

  /**
   * Returns the folder's files by name, in the order to write them in.
   *
   * @param warnings hears, once, if this machine cannot draw the figures
   */
  public Map<String, byte[]> render(Consumer<String> warnings) throws IOException {
    return render(warnings, figureCount == 0 || Chart.canDraw());
  }

  /** Returns the page to be shown without its folder, and so without the links to its files. */
  public String renderAlone(Consumer<String> warnings) throws IOException {
    alone = true;
    return new String(Objects.requireNonNull(render(warnings).get(INDEX)), StandardCharsets.UTF_8);
  }

  Map<String, byte[]> render(Consumer<String> warnings, boolean draw) throws IOException {
    StringBuilder page = new StringBuilder(head());
    if (!draw) {
      warnings.accept(NO_FONTS);
      page.append(noticeHtml(NO_FONTS));
    }
    for (Part part : parts) {
      page.append(part.write(draw));
    }
    // The index goes last, so that it never links to a file that is not there yet.
    file(INDEX, page + "</body>\n</html>\n");
    return new LinkedHashMap<>(files);
  }

  private String head() throws IOException {
    try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
      return """
          <!DOCTYPE html>
          <html lang="en">
          <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" \
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <link rel="icon" href="data:,">
          <title>%1$s</title>
          <style>
          %2$s</style>
          </head>
          <body>
          <h1>%1$s</h1>
          """
          .formatted(html(title), new String(style.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  private String figureHtml(Figure figure, int number, boolean draw) throws IOException {
    String id = figure.id();
    String image = "";
    String links = link(id + ".csv", "CSV");
    if (draw) {
      Chart chart = new Chart(figure);
      byte[] svg = chart.svg();
      if (!alone) {
        files.put(id + ".svg", svg);
        files.put(id + ".png", chart.png());
      }
      image =
          "<img alt=\"%s\" src=\"data:image/svg+xml;base64,%s\">"
              .formatted(html(figure.title()), Base64.getEncoder().encodeToString(svg));
      links = link(id + ".svg", "SVG") + " · " + link(id + ".png", "PNG") + " · " + links;
    }
    return "<figure id=\"%s\">%s\n<figcaption><b>Figure %s. %s.</b> %s <span>%s</span></figcaption></figure>\n"
        .formatted(
            id,
            image,
            number,
            html(figure.title()),
            html(figure.fullCaption()),
            alone ? "" : links);
  }

  private static String link(String file, String text) {
    return "<a href=\"./" + html(file) + "\">" + html(text) + "</a>";
  }

  private static String noticeHtml(String text) {
    return "<p class=\"notice\">" + html(text) + "</p>\n";
  }

  private Page markup(String html) {
    parts.add(draw -> html);
    return this;
  }
}
