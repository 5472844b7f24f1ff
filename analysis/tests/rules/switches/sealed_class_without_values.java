// options: -Xlint:none
import java.util.List;

class WithoutValues {
    sealed interface Root<V> {}
    sealed interface Branch<V> extends Root<V> {}
    non-sealed interface Leaf<V> extends Branch<List<V>> {}

    void named(Root<Long> root) { switch (root) { case Leaf _ -> {} } }
    void unrelated(Root<Long> root) { switch (root) { case Runnable _ -> {} } }
//                                    ^ error: not.exhaustive.statement
}
