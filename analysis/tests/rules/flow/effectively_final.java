import java.io.Reader;
import java.util.function.IntSupplier;

class EffectivelyFinal {
    int field;
    Reader changing;
    final Reader fixed = null;

    void lambdas(int parameter, boolean p) {
        int once; if (p) once = 1; else once = 2;
        int later = 0;
        int inLoop; while (p) { inLoop = 1; IntSupplier s = () -> inLoop; }
//                                                                ^ error: cant.ref.non.effectively.final.var
        IntSupplier reads = () -> once + parameter + later;
//                                                   ^ error: cant.ref.non.effectively.final.var
        later++;
        int outer = 0;
        Runnable writes = () -> { int own = 0; own++; outer = own; };
//                                                    ^ error: cant.ref.non.effectively.final.var
    }

    void classes(int parameter) {
        parameter = 1;
        new StringBuilder(parameter);
        new Object() { int copy = parameter; };
//                                ^ error: cant.ref.non.effectively.final.var
    }

    void guards(Object o, int limit) {
        limit++;
        switch (o) {
            case String s when s.length() > limit -> {}
//                                          ^ error: cant.ref.non.effectively.final.var
            case Integer i when (i = 1) > 0 -> {}
//                               ^ error: cannot.assign.not.declared.guard
            case Long l when (field = 1) > 0 -> {}
//                            ^ error: cannot.assign.not.declared.guard
            default -> {}
        }
    }

    void resources(Reader stable, Reader replaced) throws Exception {
        replaced = null;
        try (stable; replaced; fixed; this.changing) {}
//                   ^ error: try.with.resources.expr.effectively.final.var
//                                        ^ error: try.with.resources.expr.effectively.final.var
    }
}
