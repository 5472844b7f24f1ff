package kit;

import java.io.Serializable;
import java.util.function.Function;
import java.util.function.Supplier;

/** What generated programs print with, and the classes of theirs that any release can use. */
public class Kit {
    /** What the program has printed so far. */
    public static final StringBuilder OUTPUT = new StringBuilder();

    private static final int MOST_OUTPUT = 20_000;

    /** An enum that is in another file than the switches on it. */
    public enum Color { RED, GREEN, BLUE }

    /** A field whose erased type is not its own. */
    public static final class Holder<T> {
        public T value;

        public Holder(T value) {
            this.value = value;
        }
    }

    /** A superclass in another package, whose constructor calls a method that can be overridden. */
    public abstract static class Base {
        protected int count;
        protected Long total = 1L;

        @SuppressWarnings("this-escape")
        protected Base(Object... arguments) {
            log(arguments.length);
            created();
        }

        protected void created() {}

        protected String name(int number) {
            return "base" + number;
        }
    }

    /** Notes when it is closed, and may fail then. */
    public static final class Resource implements AutoCloseable {
        private final int id;

        public Resource(int id) {
            this.id = id;
        }

        @Override
        public void close() {
            log("close" + id);
            if (id % 5 == 0) {
                throw new IllegalArgumentException();
            }
        }
    }

    /** A function that is compiled with a way to deserialize it. */
    public interface Saved<T> extends Supplier<T>, Serializable {}

    protected Kit() {}

    /** Ends a program that has printed too much. */
    public static void log(Object text) {
        if (OUTPUT.length() > MOST_OUTPUT) {
            throw new Error();
        }
        OUTPUT.append(text).append(' ');
    }

    // These show the static type of an expression along with its value.
    public static void p(boolean value) { log("Z" + value); }
    public static void p(byte value) { log("B" + value); }
    public static void p(short value) { log("S" + value); }
    public static void p(char value) { log("C" + (int) value); }
    public static void p(int value) { log("I" + value); }
    public static void p(long value) { log("J" + value); }
    public static void p(float value) { log("F" + value); }
    public static void p(double value) { log("D" + value); }

    public static void p(Object value) {
        log(value == null ? "null" : value.getClass().getSimpleName() + ":" + value);
    }

    public static void p(Throwable thrown, int place) {
        log(place + thrown.getClass().getSimpleName() + thrown.getSuppressed().length);
    }

    /** Shows when a value is computed. */
    public static <T> T trace(int place, T value) {
        log("#" + place);
        return value;
    }

    public static int at(int place, int value) {
        log("@" + place);
        return value;
    }

    public static <T> T either(boolean isFirst, T first, T second) {
        return isFirst ? first : second;
    }

    @SafeVarargs
    public static <T> T last(T... values) {
        log(values.getClass().getSimpleName());
        return values[values.length - 1];
    }

    public static <A, R> R apply(A argument, Function<? super A, ? extends R> function) {
        return function.apply(argument);
    }

    public static <T> T get(Supplier<T> supplier) {
        return supplier.get();
    }

    /** Pollutes the heap, which shows where a compiler puts its casts. */
    @SuppressWarnings("unchecked")
    public static <T> T disguise(Object value) {
        return (T) value;
    }
}
