// options: -Xlint:none
//- p/Shelf.java
package p;

import java.util.List;

class Item {}
interface Sized { int size(); }

public interface Shelf extends Sized {
    List<List<Item>> rows();
}
//- q/User.java
package q;

class User {
    <T extends Number & p.Shelf> void use(T shelf) {
        for (var row : shelf.rows()) {}
//           ^ error: not.def.public.cant.access
    }
}
