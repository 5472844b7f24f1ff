//- p/Shelf.java
package p;
public class Shelf { public java.util.List<java.util.List<Hidden>> rows; }
//- p/Hidden.java
package p;
class Hidden {}
//- Changes.java
import java.lang.annotation.*;
import nowhere.Missing;
//            ^ error: doesnt.exist

class Changes {
    @Target(ElementType.TYPE_USE) @interface Use {}

    Missing field;
    Missing.Inner inner;
    Other other;
//  ^ error: cant.resolve.location

    int f(Object it, p.Shelf shelf, String[] names) {
        Missing.run(new Missing(), Missing.CONSTANT);
        for (var row : shelf.rows) {}
        for (@Use var name : names) {}
//           ^ error: annotation.type.not.applicable
        it = (java.@Use util.List<?>) it;
//                ^ error: type.annotation.inadmissible
        switch (it) { case String s -> {} }
//      ^ error: not.exhaustive.statement.details
        return switch (it) { case String s -> 1; };
//             ^ error: not.exhaustive.details
    }

    <T> void g(int first, T... rest) {}
//                             ^ warning: unchecked.varargs.non.reifiable.type
}
