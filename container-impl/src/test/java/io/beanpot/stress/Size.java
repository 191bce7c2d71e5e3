package io.beanpot.stress;

/** How hard the stress tests try. {@code -Dstress=full} asks for the full size. */
final class Size {
    static final long SEED = Long.getLong("stress.seed", 1);

    private Size() {}

    static boolean isFull() {
        return "full".equals(System.getProperty("stress"));
    }

    static int of(int quick, int full) {
        return isFull() ? full : quick;
    }
}
