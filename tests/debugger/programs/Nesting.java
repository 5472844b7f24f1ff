import java.util.function.IntFunction;
import java.util.function.IntSupplier;

public class Nesting {
    static class Nested {
        static int one() {
            return 1; // nested
        }
    }

    public static void main(String[] args) {
        int sum = Nested.one(); // begin
        sum += new IntSupplier() { // create
            @Override
            public int getAsInt() {
                return 2; // anonymous
            }
        }.getAsInt();
        IntSupplier first = () -> 3, second = () -> 4; // lambdas
        sum += first.getAsInt() + second.getAsInt(); // calls
        IntFunction<IntSupplier> outer = tens -> () -> tens + 1, other = hundreds -> first; // nest
        sum += outer.apply(10).getAsInt() + other.apply(100).getAsInt(); // use
        // nothing
        System.out.println(sum);
    }
}
