package org.hyperloss.internal.strategy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.google.common.primitives.Longs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.source.Span;

/**
 * A JSON value that knows where it was written, so that whatever is wrong with it is reported
 * there.
 *
 * @param content a map, a list, a string, a number or a boolean, or else the token itself
 */
record Json(Span span, Object content) {
  private static final int DEEPEST = 64;

  private record Members(Map<String, Json> byName) {}

  private record Elements(List<Json> inOrder) {}

  static Json parse(Source source) {
    try (JsonParser parser = new JsonFactory().createParser(source.text().toCharArray())) {
      return parseWhole(parser, source);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Json parseWhole(JsonParser parser, Source source) throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw damaged(Span.wholeFile(source.name()), "it is empty");
      }
      Json whole = parseValue(parser, source, 0);
      if (parser.nextToken() != null) {
        throw damaged(at(parser.currentTokenLocation(), source), "more follows its end");
      }
      return whole;
    } catch (JsonProcessingException e) {
      Span span = at(e.getLocation() == null ? parser.currentLocation() : e.getLocation(), source);
      boolean early = source.text().substring(span.start()).isBlank();
      throw damaged(span, early ? "it ends too soon" : "it is not valid JSON here");
    }
  }

  private static Json parseValue(JsonParser parser, Source source, int depth) throws IOException {
    Span span = at(parser.currentTokenLocation(), source);
    if (depth > DEEPEST) {
      throw damaged(span, "it is nested too deeply");
    }
    Object content =
        switch (parser.currentToken()) {
          case START_OBJECT -> parseMembers(parser, source, depth);
          case START_ARRAY -> parseElements(parser, source, depth);
          case VALUE_STRING -> parser.getText();
          case VALUE_NUMBER_INT -> parser.getNumberValue();
          case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
          default -> parser.currentToken();
        };
    return new Json(span, content);
  }

  private static Members parseMembers(JsonParser parser, Source source, int depth)
      throws IOException {
    Map<String, Json> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      parser.nextToken();
      Json member = parseValue(parser, source, depth + 1);
      if (members.put(name, member) != null) {
        throw member.damaged(quote(name) + " is given twice");
      }
    }
    return new Members(members);
  }

  private static Elements parseElements(JsonParser parser, Source source, int depth)
      throws IOException {
    List<Json> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(parseValue(parser, source, depth + 1));
    }
    return new Elements(elements);
  }

  private static Span at(JsonLocation location, Source source) {
    int length = source.text().length();
    int start = (int) Longs.constrainToRange(location.getCharOffset(), 0, length);
    return new Span(source, start, Math.min(length, start + 1));
  }

  static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  boolean has(String name) {
    return content instanceof Members members && members.byName.containsKey(name);
  }

  Json get(String name) {
    Json member = members().get(name);
    if (member == null) {
      throw damaged(quote(name) + " is missing here");
    }
    return member;
  }

  Map<String, Json> members() {
    return as(Members.class, "an object").byName;
  }

  List<Json> elements() {
    return as(Elements.class, "an array").inOrder;
  }

  String text() {
    return as(String.class, "a string");
  }

  boolean truth() {
    return as(Boolean.class, "true or false");
  }

  int natural() {
    if (content instanceof Integer number && number >= 0) {
      return number;
    }
    throw damaged("this should be a whole number from 0 to " + Integer.MAX_VALUE);
  }

  private <T> T as(Class<T> type, String description) {
    if (!type.isInstance(content)) {
      throw damaged("this should be " + description);
    }
    return type.cast(content);
  }

  BadInput damaged(String reason) {
    return damaged(span, reason);
  }

  private static BadInput damaged(Span span, String reason) {
    return new BadInput(
        span, "cannot read this strategy: " + reason + "; mend it, or save it again");
  }
}
