import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

public class Values {
    static final String GREETING = "hi";

    public static void main(String[] args) {
        String text = "é\n\"😀\"";
        char letter = 'x';
        double ratio = 1e10;
        Integer boxed = 5;
        TimeUnit unit = TimeUnit.DAYS;
        Object nothing = null;
        int[] million = IntStream.range(0, 1_000_000).toArray();
        List<String> list = new ArrayList<>(List.of("a", "b"));
        List<Integer> linked = new LinkedList<>(List.of(1, 2, 3));
        Map<String, Integer> map = new TreeMap<>(Map.of("one", 1, "two", 2));
        Map<String, Integer> empty = new HashMap<>();
        System.out.println(text + letter + ratio + boxed + unit + nothing + million[3] + list); // ready
        stroll();
        count();
    }

    static void count() {
        Object coin = Coin.HEADS, box = 2.5, text = "text"; // count
        int length = text.toString().length(); // plain
        System.out.println("" + coin + box + length); // counted
    }

    enum Coin {
        HEADS,
        TAILS {
            @Override
            public String toString() {
                return "tails";
            }
        }
    }

    static void stroll() {
        Object[] things = {Coin.TAILS, 2L, new LinkedHashMap<>(Map.of(1, 2)), new StringBuilder()};
        int total = weigh(things[0], things[1], things[2], things[3], "text", things); // call
        System.out.println(total); // done
    }

    static int weigh(Object coin, Object box, Object map, Object other, String text, Object[] array) {
        int sum = text.length() + array.length; // sum
        return sum; // result
    }
}
