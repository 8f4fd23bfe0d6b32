package org.hyperloss.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.source.Diagnostic;
import org.hyperloss.internal.source.Span;

/** Builds and writes JSON results. It does without Jackson's mapper, which is slow to start. */
final class Json {
  private Json() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static ArrayNode strings(Iterable<?> items) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    items.forEach(item -> array.add(item.toString()));
    return array;
  }

  /** A fraction as a string, and a double as a number. */
  static JsonNode scalar(Scalar value) {
    return value instanceof Rational
        ? JsonNodeFactory.instance.textNode(value.toString())
        : JsonNodeFactory.instance.numberNode(value.doubleValue());
  }

  /** Adds {@code exact}, {@code lower} and {@code upper}. */
  static ObjectNode putBounds(ObjectNode target, Bounds bounds) {
    return target
        .put("exact", bounds.exact().map(Rational::toString).orElse(null))
        .put("lower", bounds.lower())
        .put("upper", bounds.upper());
  }

  static ObjectNode diagnostic(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    ObjectNode result =
        object()
            .put("severity", diagnostic.severity().toString())
            .put("message", diagnostic.message());
    if (!span.source().name().isEmpty()) {
      result.put("file", span.source().name());
    }
    return span.hasPosition()
        ? result.put("line", span.line()).put("column", span.column())
        : result;
  }

  static JsonNode error(Diagnostic diagnostic) {
    return object().set("error", diagnostic(diagnostic));
  }

  static ArrayNode diagnostics(List<Diagnostic> diagnostics) {
    return JsonNodeFactory.instance
        .arrayNode()
        .addAll(Lists.transform(diagnostics, Json::diagnostic));
  }

  /** JSON has no infinite number, so one is written as null. */
  static String text(JsonNode node) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      write(node, out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static void write(JsonNode node, JsonGenerator out) throws IOException {
    if (node.isObject()) {
      out.writeStartObject();
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        out.writeFieldName(field.getKey());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (node.isArray()) {
      out.writeStartArray();
      for (JsonNode element : node) {
        write(element, out);
      }
      out.writeEndArray();
    } else if (node.isNull() || (node.isDouble() && !Double.isFinite(node.doubleValue()))) {
      out.writeNull();
    } else if (node.isTextual()) {
      out.writeString(node.textValue());
    } else {
      out.writeRawValue(node.asText());
    }
  }
}
