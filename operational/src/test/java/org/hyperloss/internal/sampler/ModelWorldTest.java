package org.hyperloss.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.explorer.Explorer;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.pomdp.Pomdp;
import org.hyperloss.internal.pomdp.PomdpLowering;
import org.hyperloss.internal.pomdp.PomdpReader;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelWorldTest {
  private static final String DOORS =
      """
      discount: 0.9  values: reward  states: left right  actions: listen left right
      observations: left right
      T: listen identity  T: left uniform  T: right uniform
      O: listen 0.8 0.2 0.2 0.8  O: left uniform  O: right uniform
      R: listen : * : * : * -1
      R: left : left : * : * 8  R: left : right : * : * -20
      R: right : right : * : * 8  R: right : left : * : * -20
      """;

  private static Pomdp model(String text) {
    return PomdpReader.read(Source.of("test.pomdp", text), OptionalDouble.empty());
  }

  private static Estimate sample(Pomdp model, OptionalInt horizon, long samples) {
    return Sampler.sample(
        World.of(model, horizon), Sampler.Options.DEFAULT.withSamples(samples), Job.sequential());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 5})
  void comesCloseToTheExplorer(int rounds) {
    OptionalInt horizon = OptionalInt.of(rounds);
    Pomdp doors = model(DOORS);
    Bounds value =
        Explorer.explore(PomdpLowering.problem(doors, horizon), 1e-9, Job.sequential())
            .answer()
            .bounds();
    Estimate found = sample(doors, horizon, 200_000);

    assertThat(found.estimate()).isCloseTo(value.upper(), within(0.15));
    assertThat(found.answer().bounds().agreesWith(value)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, -3})
  void theTailOfAnEndlessRunIsInTheBounds(double cost) {
    Pomdp steady =
        model(
            "discount: 0.5 values: cost states: 1 actions: 1 observations: 1 T: * identity O: * uniform R: * : * : * : * "
                + cost);
    Bounds bounds = sample(steady, OptionalInt.empty(), 100).answer().bounds();

    assertThat(2 * cost).isBetween(bounds.lower(), bounds.upper());
    assertThat(bounds.width()).isLessThan(1e-7);
  }

  @Test
  void rowsCountAsTheyAreWritten() {
    Pomdp heavy =
        model(
            "discount: 1 values: cost states: 1 actions: 1 observations: 1 T: 0 1.000009 O: 0 1.000005 R: * : * : * : * 1");
    OptionalInt horizon = OptionalInt.of(1_000);
    double growth = 1.000009 * 1.000005;
    double total = growth * (Math.pow(growth, 1_000) - 1) / (growth - 1);
    Estimate found = sample(heavy, horizon, 10);

    assertThat(found.estimate()).isCloseTo(total, within(1e-6));
    assertThat(total).isBetween(found.answer().bounds().lower(), found.answer().bounds().upper());
    assertThatThrownBy(() -> World.of(heavy, OptionalInt.empty()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("--horizon");
  }

  @Test
  void aliasTablesDrawInProportion() {
    double[] weights = {0.5, 0, 0.01, 0.2, 0.09, 1.2, 0, 0.25, 0.25};
    AliasTable table = new AliasTable(Vector.dense(weights));
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    int draws = 500_000;
    double[] shares = new double[weights.length];
    for (int draw = 0; draw < draws; draw++) {
      shares[table.draw(0, random)] += table.sum(0) / draws;
    }

    assertThat(shares).containsExactly(weights, within(0.006));
    assertThat(shares[1] + shares[6]).isZero();
  }
}
