// options: -Xlint:none
import java.util.function.*;

abstract class Calls {
    abstract <U extends String> void convert(Function<U, ?> function);
    abstract int convert(ToIntFunction<Integer> function);
    abstract void supply(Supplier<Supplier<Function<String, String>>> supplier);
    abstract int supply(IntSupplier supplier);
    abstract void shallow(Supplier<Function<String, String>> supplier);
    abstract int shallow(IntSupplier supplier);

    void calls() {
        int converted = convert((Integer number) -> (short) 1);
        supply(() -> () -> String::valueOf);
        shallow(() -> String::valueOf);
//      ^ error: ref.ambiguous
    }
}
