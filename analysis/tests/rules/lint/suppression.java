import java.util.List;
import java.util.function.Consumer;

class Suppression {
    void method() {
        @SuppressWarnings("rawtypes") List a = null, b = null;
        List c = null;
//      ^ warning: raw.class.use
        Consumer<List<?>> d = (@SuppressWarnings("rawtypes") List<?> it) -> { List e; };
//                                                                            ^ warning: raw.class.use
        @SuppressWarnings({"rawtypes", "divzero"}) class Local { List f; int g = 1 / 0; }
        for (@SuppressWarnings("rawtypes") List h : List.<List<?>>of()) { List i; }
//                                                                        ^ warning: raw.class.use
        @Deprecated int j = new java.util.Date(0, 0, 0).getYear();
//                      ^ warning: deprecated.annotation.has.no.effect
//                          ^ warning: has.been.deprecated
//                                                     ^ warning: has.been.deprecated
    }

    static final String KEY = "raw" + "types";
    @SuppressWarnings(KEY) List byConstant;
    @Deprecated int withinDeprecated() { return new java.util.Date().getYear(); }
    @SuppressWarnings("restricted") void restricted() { System.loadLibrary(""); }
    void unrestricted() { System.loadLibrary(""); }
//                              ^ warning: restricted.method
}
