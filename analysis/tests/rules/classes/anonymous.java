final class Final {}
interface Source<T> { T get(); }

class Anonymous {
    Object a = new Final() {};
//                 ^ error: cant.inherit.from.final
    Object b = new Runnable() {};
//                            ^ error: does.not.override.abstract
    Source<String> c = new Source<>() {
        public String get() { return ""; }
        void extra() {}
//           ^ error: anonymous.diamond.method.does.not.override.superclass
        private void hidden() {}
    };

    void method() {
        class Anonymous {}
//      ^ error: already.defined
    }
}
