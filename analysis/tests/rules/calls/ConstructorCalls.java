class ConstructorCalls {
    static class Base { Base(int size) {} }
    static class Implicit extends Base {}
//         ^ error: cant.apply.symbol

    static class Early extends Base {
        int blank;
        int set = 1;
        int size() { return 0; }

        Early() { super(size()); }
//                      ^ error: cant.ref.before.ctor.called
        Early(int a) { this.blank = a; super(blank); }
//                                           ^ error: cant.ref.before.ctor.called
        Early(long a) { set = 2; super(0); }
//                      ^ error: cant.assign.initialized.before.ctor.called
        Early(char a) { if (a == 0) return; super(0); }
//                                  ^ error: return.before.superclass.initialized
        Early(byte a) { super(0); this(); }
//                                    ^ error: redundant.superclass.init
        Early(short a) { this(); { this(); } }
//                                     ^ error: ctor.calls.not.allowed.here
        void method() { this(); }
//                          ^ error: call.must.only.appear.in.ctor
    }

    enum Colour { RED; Colour() { super(); } }
//                                ^ error: call.to.super.not.allowed.in.enum.ctor

    record Point(int x) {
        Point { return; }
//      ^ error: invalid.canonical.constructor.in.record
//              ^ error: var.might.not.have.been.initialized
        Point(long x) { this.x = 0; }
//      ^ error: non.canonical.constructor.invoke.another.constructor
    }
}
