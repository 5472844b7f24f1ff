class Errors {
    interface WithStatic { static void run() {} }
    static class Base { static void run() {} }

    <I extends WithStatic, B extends Base> void f(Byte b) {
        I.run();
//       ^ error: cant.resolve.location.args
        B.run();
        // Dominance is stricter only in the preview.
        switch (b) { case Byte x -> {} case 1 -> {} }
        int i = switch (b) { case 1 -> 1; };
//              ^ error: not.exhaustive
    }
}
