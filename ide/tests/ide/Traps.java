import java.util.*;
import java.util.function.*;

/** Code whose result changes if anything is evaluated at another time, or with another type. */
@SuppressWarnings("fallthrough")
class Traps {
    static final List<Object> LOG = new ArrayList<>();
    int count;

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < Integer.parseInt(args[0]); i++) {
            var run = Class.forName("v" + i + ".Traps").getDeclaredMethod("run");
            run.setAccessible(true);
            System.out.println(run.invoke(null));
        }
    }

    static Object run() {
        new Traps().order(new int[] {1, 2, 3}, null);
        new Traps().jumps(4);
        types(7);
        new Traps().rewrites(Double.NaN, "text");
        LOG.add(chosen(1) + " " + chosen(2) + " " + chosen(9));
        return LOG;
    }

    int next() {
        return ++count;
    }

    void order(int[] all, String none) {
        int before = count;
        int i = 0;
        all[i++] = i + next() + count;
        count += next();
        int first = next();
        int second = next();
        LOG.add(second - first + before + all[0]);
        if (none != null && none.isEmpty()) LOG.add("empty");
        else if (next() > 1) LOG.add(i);
        while (next() < 9) i += count;
        IntSupplier later = () -> count * 2;
        int seen = count;
        IntSupplier kept = () -> seen;
        next();
        LOG.add(later.getAsInt() + kept.getAsInt() + i);
        int step = 0;
        try {
            step = 1;
            int length = none.length();
            step = 2;
            LOG.add(length);
        } catch (NullPointerException e) {
            LOG.add(step);
        }
    }

    void jumps(int n) {
        int last = 0;
        outer:
        for (int i = 0; i < n; i++) {
            LOG.add(last);
            last = i;
            if (i == 1) i++;
            switch (i) {
                case 0:
                    continue outer;
                case 2:
                    LOG.add("two");
                default:
                    LOG.add(switch (i % 2) { case 0 -> i + 1; default -> { yield -i; } });
            }
        }
        if (n > 3) {
            LOG.add(new Object() { int count = 5; int get() { return count + n; } }.get());
            return;
        }
        LOG.add("not reached");
    }

    static void take(Supplier<Object> it) {
        LOG.add("supplier");
    }

    static void take(Runnable it) {
        LOG.add("runnable");
    }

    void rewrites(double nan, Object value) {
        if (nan < 1) LOG.add("less"); else LOG.add("not less");
        if (count != 0) {
            LOG.add(0);
        } else if (count > 0) LOG.add(1);
        if (!(value instanceof Integer)) LOG.add(2); else LOG.add(3);
        if (value instanceof String && count == 0) {
            String text = (String) value;
            LOG.add(text.length());
        }
        char letter = 65;
        var sum = letter + 1;
        List<Integer> numbers = new ArrayList<>();
        for (Object each : List.of(1)) LOG.add(letter + "" + sum + numbers + each);
        take(new Runnable() { public void run() { next(); } });
        take(() -> { next(); });
        Supplier<Object> own = new Supplier<>() { public Object get() { return getClass().isAnonymousClass(); } };
        Supplier<Object> outer = () -> getClass().isAnonymousClass();
        Function<Integer, String> shown = it -> it.toString();
        Function<String, Object> built = StringBuilder::new;
        IntSupplier counter = this::next;
        IntBinaryOperator most = (a, b) -> Math.max(a, b);
        LOG.add(List.of(own.get(), outer.get(), shown.apply(1), built.apply("b"), counter.getAsInt(), most.applyAsInt(1, 2)));
        LOG.add(("  a \n" + "\t\"b\"\n" + "c").replace('\n', '|'));
    }

    static long chosen(int n) {
        int factor = 1;
        switch (n) {
            case 1: factor = 2; break;
        }
        switch (n) {
            case 1: case 3: factor = factor + 1; break;
            default: factor = 7;
        }
        switch (n) {
            case 1: return 1L << 40;
            case 2: LOG.add("two"); return 'a';
            default: return factor;
        }
    }

    static void types(int n) {
        long wide = n;
        Object text = "a".toCharArray().length > 0 ? "x" : 1;
        int zero = 0;
        int minus = -n;
        Collection<Integer> numbers = new ArrayList<>(List.of(1, 0));
        LOG.add(wide << 40);
        LOG.add(n > 0 ? 'a' : zero);
        LOG.add(n > 0 ? 'a' : 0);
        LOG.add("a" + "b" == "ab");
        LOG.add(numbers.remove(zero) + " " + numbers + text + (1-minus));
    }
}
