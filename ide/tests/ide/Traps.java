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
