import java.util.Observable;
import java.security.Policy.Parameters;
//                  ^ warning: has.been.deprecated.for.removal
import static java.util.Observable.*;
//                     ^ warning: has.been.deprecated
import static java.security.AccessController.getContext;
//                         ^ warning: has.been.deprecated.for.removal

class A {
    <T> void onParameter(@SuppressWarnings("unchecked") T... all) {}
//                                                           ^ warning: unchecked.varargs.non.reifiable.type
    @SuppressWarnings("unchecked") <T> void onMethod(T... all) {}
}
