// options: -Xlint:none
import java.util.*;

class Switches {
    interface Other {}
    sealed interface Bit {}
    record On() implements Bit {}
    record Off() implements Bit {}

    sealed interface Root {}
    record First(Bit bit) implements Root, Other {}
    sealed interface Middle extends Root, Other {}
    record Second() implements Middle {}
    record Third() implements Middle {}

    sealed interface Empty<V> {}
    record Left<V>(Bit bit) implements Empty<List<V>> {}
    record Right<V>() implements Empty<List<V>> {}

    <X> void switches(Root root, Empty<X> empty) {
        switch (root) { case First(On _) -> {} case Other _ -> {} }
//      ^ error: not.exhaustive.statement
        switch (root) { case First(Bit _) -> {} case Other _ -> {} }
        switch (root) { case Second _ -> {} case Other _ -> {} }
        switch (empty) { case Left<?>(On _) -> {} }
//      ^ error: not.exhaustive.statement
        switch (empty) { case Left<?>(On _) -> {} case Left<?>(Off _) -> {} }
    }
}
