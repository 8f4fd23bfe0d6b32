package org.hyperloss.internal.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Weighted ways to make something, of which one is drawn. What the recipe forbids is not offered.
 */
final class Menu<T> {
  private final Dice dice;
  private final Recipe recipe;
  private final List<Item<T>> items = new ArrayList<>();
  private int total;

  private record Item<T>(int weight, Supplier<T> maker) {}

  Menu(Dice dice, Recipe recipe) {
    this.dice = dice;
    this.recipe = recipe;
  }

  Menu<T> offer(int weight, Supplier<T> maker) {
    items.add(new Item<>(weight, maker));
    total += weight;
    return this;
  }

  Menu<T> offer(int weight, Construct construct, Supplier<T> maker) {
    return offerIf(true, weight, construct, maker);
  }

  Menu<T> offerIf(boolean possible, int weight, Supplier<T> maker) {
    return possible ? offer(weight, maker) : this;
  }

  Menu<T> offerIf(boolean possible, int weight, Construct construct, Supplier<T> maker) {
    return offerIf(possible && recipe.allows(construct), weight, maker);
  }

  T draw() {
    int left = dice.between(0, total - 1);
    int item = 0;
    while (left >= items.get(item).weight()) {
      left -= items.get(item++).weight();
    }
    return items.get(item).maker().get();
  }

  T drawOr(T nothingOffered) {
    return total == 0 ? nothingOffered : draw();
  }
}
