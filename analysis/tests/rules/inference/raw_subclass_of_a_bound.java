// options: -Xlint:none
import java.util.*;

abstract class Calls {
    static class Box<T> {}
    static class Crate<T> extends Box<T> {}

    abstract <T extends Box<T>> T recursive();
    abstract <T extends Box<String>> T proper();
    abstract <T extends List<T>> T ofInterface();
    abstract <T extends Crate> T raw();
    abstract <T extends Crate, U extends T> T linked();

    void accepted() {
        Box box = recursive();
        Crate crate = proper();
        ArrayList list = ofInterface();
        Box<String> strings = linked();
    }

    void rejected() {
        Crate crate = recursive();
//                             ^ error: prob.found.req
        Box<String> strings = raw();
//                               ^ error: prob.found.req
    }
}
