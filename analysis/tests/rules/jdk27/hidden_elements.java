//- p/Shelf.java
package p;
public class Shelf { public java.util.List<Hidden> list; public Hidden[] array; }
//- p/Hidden.java
package p;
class Hidden {}
//- Loops.java
class Loops {
    void f(p.Shelf shelf) {
        for (var it : shelf.array) {}
        for (var it : shelf.list) {}
//                    ^ error: not.def.public.cant.access
    }
}
