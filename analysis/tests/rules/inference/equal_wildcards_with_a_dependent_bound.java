// options: -Xlint:none
import java.util.List;

class Same {
    interface Table<K extends List<V>, V> {}

    List<Table<?, String>> copy(List<Table<? extends List<String>, String>> all) { return all; }
}
