class Exhaustiveness {
    enum Side { LEFT, RIGHT }
    sealed interface Shape {}
    record Circle() implements Shape {}
    record Square() implements Shape {}
    enum Point implements Shape { ORIGIN, OTHER }
    sealed static class Concrete {}
    final static class Only extends Concrete {}

    int numbers(int i) { return switch (i) { case 1 -> 1; }; }
//                              ^ error: not.exhaustive
    int allConstants(Side s) { return switch (s) { case LEFT, RIGHT -> 1; }; }
    int someConstants(Side s) { return switch (s) { case LEFT -> 1; }; }
//                                     ^ error: not.exhaustive
    void traditional(Side s) { switch (s) { case LEFT -> {} } }
    void withNull(Side s) { switch (s) { case LEFT -> {} case null -> {} } }
//                          ^ error: not.exhaustive.statement
    void object(Object o) { switch (o) {} }
//                          ^ error: not.exhaustive.statement
    int empty(Side s) { return switch (s) {}; }
//                             ^ error: switch.expression.empty

    void sealed(Shape s) {
        switch (s) { case Circle _, Square _, Point _ -> {} }
        switch (s) { case Circle(), Square() -> {} case Point.ORIGIN, Point.OTHER -> {} }
        switch (s) { case Circle(), Square() -> {} case Point.ORIGIN -> {} }
//      ^ error: not.exhaustive.statement
        switch (s) { case Circle _, Point _ -> {} case Square q when s != null -> {} }
//      ^ error: not.exhaustive.statement
        switch (s) { case Shape all when true -> {} }
    }

    record Box<T>(T content) {}
    void afterWildcard(Box<Shape> b) {
        switch (b) { case Box<?>(Circle c) -> {} case Box<Shape>(Shape s) -> {} }
    }

    void notAbstract(Concrete c) { switch (c) { case Only o -> {} } }
//                                 ^ error: not.exhaustive.statement
    <T extends Comparable<T> & Shape> void bound(T t) { switch (t) { case Point p -> {} } }
}
