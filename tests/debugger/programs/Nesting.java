import java.util.function.IntSupplier;

public class Nesting {
    static class Nested {
        static int one() {
            return 1; // nested
        }
    }

    public static void main(String[] args) {
        int sum = Nested.one();
        sum += new IntSupplier() {
            @Override
            public int getAsInt() {
                return 2; // anonymous
            }
        }.getAsInt();
        IntSupplier first = () -> 3, second = () -> 4; // lambdas
        sum += first.getAsInt() + second.getAsInt();
        // nothing
        System.out.println(sum);
    }
}
