package io.varma.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TailSelectionTest {
  @Property(tries = 100, seed = "1")
  void agreesWithSortingAtAnyRankInAnyOrderAndWithTies(
      @ForAll @IntRange(min = 1, max = 1500) int count, @ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.ints(count + 4, 0, 1 << random.nextInt(16)).asDoubleStream().toArray();
    double[] sorted = values.clone();
    Arrays.sort(sorted, 2, count + 2);
    if (random.nextInt(4) == 0) {
      values = sorted.clone();
    }
    for (double share : new double[] {0.025, 0.975, 0, 1, 0.19, 0.81, 0.5}) {
      int at = 2 + (int) (share * (count - 1));
      int next = Math.min(at + 1, count + 1);
      TailSelection.select(values, 2, count + 2, at);
      assertThat(values[at]).isEqualTo(sorted[at]);
      assertThat(values[next]).isEqualTo(sorted[next]);
    }
    Arrays.sort(values, 2, count + 2);
    assertThat(values).isEqualTo(sorted);
  }
}
