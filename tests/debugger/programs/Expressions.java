import static java.lang.Integer.MAX_VALUE;
import static java.lang.Math.*;

import java.math.BigInteger;
import java.util.*;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;

/** The scope of expressions.txt. The test puts those after the marked line. */
public class Expressions {
    enum Size { SMALL, LARGE }

    record Point(int x, Object y) {}

    interface Named {
        static String anonymous() { return "nobody"; }
        default String name() { return "named"; }
    }

    static class Animal implements Named {
        String kind = "animal";
        String sound() { return "..."; }
    }

    static class Dog extends Animal {
        String kind = "dog";
        @Override String sound() { return "woof"; }
        @Override public String toString() { return "Rex"; }
    }

    static class Lazy {
        static int value = Integer.parseInt("77");
    }

    static class Secret {
        private static long made;
        private short value;
        private Secret(int value) { this.value = (short) value; }
        private static String join(String... parts) { return String.join("+", parts); }
    }

    class Inner extends Animal {
        int own = secret + 1;

        @Override String sound() { return "inner"; }

        void run(byte b, short s, char c, int i, long l, float f, double d) {
            boolean yes = true;
            String text = "hello", none = null;
            Integer boxed = 1000, absent = null;
            Character letter = 'q';
            Object object = "object", number = 5;
            int[] ints = {1, 2, 3};
            String[][] grid = {{"a", "b"}, {"c"}};
            List<String> list = new ArrayList<>(List.of("x", "yy"));
            List<Integer> numbers = new ArrayList<>(List.of(10, 0, 30));
            Map<String, List<Integer>> map = Map.of("k", numbers);
            Animal animal = new Dog(), noAnimal = null;
            Size size = Size.LARGE;
            Object point = new Point(1, new Point(2, "deep"));
            IntUnaryOperator twice = n -> 2 * n;
            // Never assigned, so that javac lets a lambda capture them.
            byte tiny = b;
            int step = 4;
            long wide = l;
            String word = text;
            System.out.print(""); // ready
        }
    }

    static int counter;
    private int secret = 41;

    static String show(boolean value) { return "boolean " + value; }
    static String show(byte value) { return "byte " + value; }
    static String show(short value) { return "short " + value; }
    static String show(char value) { return "char " + (int) value; }
    static String show(int value) { return "int " + value; }
    static String show(long value) { return "long " + value; }
    static String show(float value) { return "float " + value; }
    static String show(double value) { return "double " + value; }
    static String show(Object value) { return value == null ? "null" : value.getClass().getName() + " " + value; }

    static String pick(long value) { return "long"; }
    static String pick(Integer value) { return "Integer"; }
    static String pick(CharSequence value) { return "CharSequence"; }
    static String pick(Object value) { return "Object"; }
    static String pick(int first, long... rest) { return "varargs " + rest.length; }

    static <T> T same(T value) { return value; }
    @SafeVarargs @SuppressWarnings("varargs") static <T> String kinds(T... values) { return values.length + " of " + (values instanceof Integer[]); }

    private String whisper() { return "psst"; }

    public static void main(String[] args) {
        new Expressions().new Inner().run((byte) -7, (short) 300, 'c', 123456, 9876543210L, 1.5f, -0.25);
    }
}
