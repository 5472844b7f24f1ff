import java.util.ArrayList;
import java.util.HashMap;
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
    }
}
