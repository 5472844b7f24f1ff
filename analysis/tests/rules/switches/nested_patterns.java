class NestedPatterns {
    sealed interface Bit {}
    record Zero() implements Bit {}
    record One() implements Bit {}
    record Pair<T>(T first, T second) {}

    sealed interface Result<T> {}
    record Text() implements Result<String> {}
    record Any<T>(T value) implements Result<T> {}

    void pairs(Pair<Bit> p) {
        switch (p) { case Pair(Zero _, _), Pair(One _, Zero _), Pair(One _, One _) -> {} }
        switch (p) { case Pair(Zero _, _), Pair(_, Zero _), Pair(One(), One()) -> {} }
        switch (p) { case Pair(Zero _, Zero _), Pair(One _, One _), Pair(One _, Zero _) -> {} }
//      ^ error: not.exhaustive.statement
    }

    void deep(Pair<Pair<Bit>> p) {
        switch (p) { case Pair(Pair(Zero _, _), _), Pair(Pair(One _, var _), _) -> {} }
        switch (p) { case Pair(Pair(Zero _, _), _), Pair(_, Pair(One _, _)) -> {} }
//      ^ error: not.exhaustive.statement
    }

    void generic(Result<Integer> number, Result<String> text, Result<?> unknown) {
        switch (number) { case Any<Integer> a -> {} }
        switch (text) { case Any<String> a -> {} }
//      ^ error: not.exhaustive.statement
        switch (unknown) { case Any<?> _, Text _ -> {} }
    }
}
