import java.lang.annotation.*;
import java.lang.invoke.MethodHandle;
import java.util.List;

class Expressions {
    @Target(ElementType.TYPE_USE) @interface Checked {}
    static final int ZERO = 0;
    static int shared;
    static void share() {}

    void casts(Object o, String s, int i, List<?> unknown, MethodHandle handle) throws Throwable {
        o = (String) s;
//          ^ warning: redundant.cast
        o = (int) (i + 1);
//          ^ warning: redundant.cast
        o = (long) i;
        o = (List<?>) unknown;
        o = (@Checked String) s;
        o = (Runnable) () -> {};
        o = (Object) handle.invoke();
    }

    void division(int i, long l, double d) { i = i / 0; l %= ZERO; d = d / 0; d = i / 0.0; }
//                                                   ^ warning: div.zero
//                                                           ^ warning: div.zero
    void lossy(byte b, int i, long l, Long boxed) { b += 1; b += 128; i += l; l += i; i *= 0.5; i += boxed; }
//                                                               ^ warning: possible.loss.of.precision
//                                                                         ^ warning: possible.loss.of.precision
//                                                                                         ^ warning: possible.loss.of.precision
    void empty(boolean b) { if (b); if (b); else share(); while (b); }
//                                ^ warning: empty.if

    void statics(Expressions other) {
        other.shared = Expressions.shared + shared;
//           ^ warning: static.not.qualified.by.type
        this.share();
//          ^ warning: static.not.qualified.by.type
        int own = new Object() { static int member; }.member;
//                                                   ^ warning: static.not.qualified.by.type2
    }
}
