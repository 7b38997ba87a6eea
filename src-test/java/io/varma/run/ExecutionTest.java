package io.varma.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.varma.error.CancelledException;
import io.varma.simulate.Shocks;
import io.varma.simulate.Simulation;
import io.varma.simulate.SimulationSummary;
import io.varma.testing.CountingPlan;
import io.varma.testing.TestModels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ExecutionTest {
  private static final int N = 12_345;
  private static final Job<List<Double>> JOB = new CountingPlan(N, 50);
  private static final Job<List<Double>> ENDLESS = new CountingPlan(Long.MAX_VALUE, 50);
  private static final List<Double> EXPECTED = JOB.run(Execution.onThreads(1));

  private final ExecutorService pool = Executors.newFixedThreadPool(2);

  @AfterEach
  void noThreadIsLeft() {
    pool.shutdownNow();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(t -> t.getName().startsWith("varma-worker"));
  }

  @Test
  void summariesMatchTheClosedForms() {
    assertThat(EXPECTED.get(0)).isEqualTo(N);
    assertThat(EXPECTED.get(1)).isCloseTo((N - 1) / 2.0, withinPercentage(1e-12));
    assertThat(EXPECTED.get(2)).isCloseTo(N * (N + 1) / 12.0, withinPercentage(1e-12));
    assertThat(EXPECTED.get(5)).isCloseTo(0.9 * (N - 1), withinPercentage(100.0 / 256));
    assertThat(EXPECTED.get(6)).isEqualTo(N - 1764);
    assertThat(EXPECTED.subList(12, 23))
        .containsExactly(1764.0, 0.0, 7.0, 14.0, 21.0, 28.0, 35.0, 42.0, 49.0, 56.0, 63.0);
  }

  @Test
  void threadsChangeNoBit() {
    for (int threads : new int[] {2, 3, 17, 300}) {
      assertThat(JOB.run(Execution.onThreads(threads))).isEqualTo(EXPECTED);
    }
  }

  @Test
  void anyExecutorServes() {
    Executor rejecting =
        task -> {
          throw new RejectedExecutionException();
        };
    for (Executor executor : List.<Executor>of(pool, Runnable::run, rejecting, task -> {})) {
      assertThat(JOB.run(Execution.on(executor, 3))).isEqualTo(EXPECTED);
    }
    assertThat(pool.isShutdown()).isFalse();
  }

  @Test
  void jobsThatFillTheirOwnPoolFinish() throws Exception {
    CountDownLatch bothRunning = new CountDownLatch(2);
    List<Future<List<Double>>> results = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      results.add(
          pool.submit(
              () -> {
                bothRunning.countDown();
                bothRunning.await();
                return JOB.run(Execution.on(pool, 2));
              }));
    }
    for (Future<List<Double>> result : results) {
      assertThat(result.get()).isEqualTo(EXPECTED);
    }
  }

  @Test
  void tasksThatStartAfterTheJobDoNothing() {
    List<Runnable> queued = new ArrayList<>();
    AtomicLong reports = new AtomicLong();
    JOB.run(Execution.on(queued::add, 2).withProgress(done -> reports.incrementAndGet()));
    long before = reports.get();
    assertThat(queued).isNotEmpty().allSatisfy(Runnable::run);
    assertThat(reports).hasValue(before);
  }

  @Test
  void progressRisesToTheTotalAndBatchesComeInOrder() {
    List<Long> reports = new ArrayList<>();
    List<Long> seen = new ArrayList<>();
    JOB.run(
        Execution.onThreads(4).withProgress(reports::add),
        (first, count, values) -> {
          for (int i = 0; i < count; i++) {
            assertThat(values[2 * i]).isEqualTo((double) (first + i));
            seen.add(first + i);
          }
        });
    assertThat(reports).isSorted().doesNotHaveDuplicates().endsWith((long) N);
    assertThat(seen).isEqualTo(LongStream.range(0, N).boxed().toList());
  }

  @Test
  void cancellationStopsAnEndlessJob() {
    for (Execution execution : List.of(Execution.onThreads(3), Execution.on(pool, 2))) {
      AtomicLong done = new AtomicLong();
      Execution watched =
          execution.withProgress(done::set).withCancellation(() -> done.get() > 999);
      assertThatThrownBy(() -> ENDLESS.run(watched)).isInstanceOf(CancelledException.class);
      assertThat(done.get()).isBetween(1_000L, 1_200L);
    }
  }

  @Test
  void anInterruptStopsAJobAndStaysSet() {
    Thread caller = Thread.currentThread();
    for (Execution execution : List.of(Execution.onThreads(3), Execution.on(pool, 2))) {
      assertThatThrownBy(() -> ENDLESS.run(execution.withProgress(done -> caller.interrupt())))
          .isInstanceOf(CancelledException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void theFailureOfTheLowestReplicateReachesTheCaller() {
    Shocks failing =
        Shocks.supplied(
            (replicate, step, shock) -> {
              if (replicate >= 5_000) {
                throw new IllegalStateException("at " + replicate);
              }
            });
    Job<?> job = Simulation.of(TestModels.textbook(), 2, 1).withShocks(failing).summary(20_000);
    assertThatThrownBy(() -> job.run(Execution.onThreads(8))).hasMessage("at 5000");
  }

  @Test
  void aConsumersFailureOfAnyKindEndsTheJob() {
    for (Throwable failure :
        List.of(new IllegalStateException(), new OutOfMemoryError(), new IOException())) {
      List<Long> taken = new ArrayList<>();
      BatchConsumer consumer =
          (first, count, values) -> {
            taken.add(first);
            if (first == 100) {
              throwUndeclared(failure);
            }
          };
      assertThatThrownBy(() -> ENDLESS.run(Execution.onThreads(4), consumer))
          .matches(thrown -> thrown.equals(failure) || failure.equals(thrown.getCause()));
      assertThat(taken).containsExactly(0L, 50L, 100L);
    }
  }

  @Test
  void twoJobsAtOnceGiveWhatEachGivesAlone() throws Exception {
    List<Job<SimulationSummary>> jobs = new ArrayList<>();
    List<Future<SimulationSummary>> together = new ArrayList<>();
    for (int k = 2; k <= 3; k++) {
      Job<SimulationSummary> job =
          Simulation.of(TestModels.random(k, k, 2, 1), 10, k).summary(30_000, 0.1);
      jobs.add(job);
      together.add(pool.submit(() -> job.run(Execution.onThreads(3))));
    }
    for (int i = 0; i < jobs.size(); i++) {
      assertThat(together.get(i).get()).usingRecursiveComparison().isEqualTo(jobs.get(i).run());
    }
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void throwUndeclared(Throwable failure) throws T {
    throw (T) failure;
  }
}
