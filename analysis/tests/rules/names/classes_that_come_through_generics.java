// options: -Xlint:none
//- p/Shelf.java
package p;

import java.util.List;

class Item {}
interface Sized { int size(); }

public interface Shelf extends Sized {
    List<Item> items();
    List<List<Item>> rows();
}
//- q/User.java
package q;

class User {
    void first(p.Shelf shelf) {
        Object any = shelf.items().get(0);
        var item = shelf.items().get(0);
//                                  ^ error: not.def.public.cant.access
    }

    <T extends Number & p.Shelf> int size(T shelf) {
        return shelf.size();
//             ^ error: not.def.public.cant.access
    }
}
