import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A frame with all that can be around one: a lambda, in an anonymous class, in a generic method of a generic class. */
public class Scopes<K extends CharSequence> {
    record Pair<A>(A first, int second) {}

    static class Unused {
        static int answer() {
            return 42;
        }
    }

    private final Map<K, List<Integer>> scores;
    private int field = 1;

    Scopes(K key) {
        scores = Map.of(key, List.of(7));
    }

    static String pick(Object value) {
        return "Object";
    }

    static String pick(String value) {
        return "String";
    }

    <T extends Number> void run(T parameter, List<Object> things) {
        int offset = parameter.intValue();
        class Counter {
            int next(int step) {
                return field + offset + step;
            }
        }
        Object pair = new Pair<>("left", new Counter().next(0));
        new Object() { // method
            void inner(List<Object> own) {
                own.forEach(item ->
                    System.out.println(field + offset + " " + item + things + own + pair)); // lambda
            }
        }.inner(new ArrayList<>(things));
    }

    public static void main(String[] args) {
        new Scopes<>("key").run(10, List.of("text"));
    }
}
