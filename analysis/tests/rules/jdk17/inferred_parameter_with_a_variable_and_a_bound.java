// options: -Xlint:none
import java.util.List;
import java.util.function.Consumer;

abstract class Calls {
    abstract <T extends Runnable> List<? extends T> each(Consumer<T> action);

    <X> void calls() {
        List<? extends X> withVariable = each(it -> {});
//                                           ^ error: prob.found.req
    }
}
