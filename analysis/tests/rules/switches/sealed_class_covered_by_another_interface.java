// options: -Xlint:none
class ByAnother {
    interface Round {}
    sealed interface Shape {}
    record Circle() implements Shape, Round {}
    record Oval() implements Shape, Round {}

    void alone(Shape shape) { switch (shape) { case Round _ -> {} } }
//                            ^ error: not.exhaustive.statement
    void withSubclass(Shape shape) { switch (shape) { case Circle _ -> {} case Round _ -> {} } }
}
