package io.beanpot.benchmarks.work;

import io.beanpot.benchmarks.orders.Clerk;
import io.beanpot.benchmarks.orders.Purchases;
import io.beanpot.benchmarks.sessions.Calculator;
import io.beanpot.benchmarks.sessions.Rates;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The cost of one call, in a container that is running. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Calls {
    private Client client;
    private Calculator calculator;
    private Rates rates;
    private Purchases purchases;
    private int amount = 7;

    @Setup
    public void start() {
        client = new Client();
        calculator = client.bean(Calculator.class);
        rates = client.bean(Rates.class);
        purchases = client.bean(Purchases.class);
    }

    /** Or the faster container would work on a larger table. */
    @TearDown(org.openjdk.jmh.annotations.Level.Iteration)
    public void emptyTheTable() {
        purchases.deleteAll();
        amount++;
    }

    @TearDown
    public void stop() {
        client.close();
    }

    @Benchmark
    public int stateless() {
        return calculator.add(amount, 1);
    }

    @Benchmark
    public int singleton() {
        return rates.taxOn(amount);
    }

    @Benchmark
    public int transaction() {
        return calculator.addInTransaction(amount, 1);
    }

    @Benchmark
    public void persist() {
        purchases.store("tea");
    }

    @Benchmark
    public void message() throws InterruptedException {
        purchases.send("tea");
        Clerk.awaitStored();
    }
}
