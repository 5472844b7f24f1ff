class Operators {
    void nothing() {}

    void run(String text, Integer boxed, Object any, boolean flag, double real, Runnable task) {
        int a = -text;
//              ^ error: operator.cant.be.applied
        int b = ~real;
//              ^ error: operator.cant.be.applied
        flag++;
//          ^ error: operator.cant.be.applied
        int c = flag + 1;
//                   ^ error: operator.cant.be.applied.1
        int d = real << 1;
//                   ^ error: operator.cant.be.applied.1
        boolean e = text == boxed;
//                       ^ error: incomparable.types
        boolean f = text == task;
//                       ^ error: incomparable.types
        boolean g = boxed == 1 && boxed < 2L && any == text;
        String h = null + null;
//                      ^ error: operator.cant.be.applied.1
        String i = text + nothing();
//                               ^ error: void.not.allowed.here
        final int j = 'a' + 1;
        char k = j, l = flag ? 'a' : 0;
        long m = flag ? boxed : real;
//                    ^ error: prob.found.req
    }
}
