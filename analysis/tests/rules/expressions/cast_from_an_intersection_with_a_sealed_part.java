// options: -Xlint:none
class Parts {
    sealed interface Coin {}
    record Penny() implements Coin {}

    <T extends Coin & Runnable> Object none(T value) { return (Coin) value; }
//                                                                   ^ error: prob.found.req
    <T extends Number & Runnable> Object some(T value) { return (Number) value; }
}
