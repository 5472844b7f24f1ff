class Constructors {
    final int field;

    Constructors() {}
//                  ^ error: var.might.not.have.been.initialized
    Constructors(int assigned) { this.field = assigned; }
    Constructors(long twice) { field = 1; field = 2; }
//                                        ^ error: var.might.already.be.assigned
    Constructors(char early) { if (early == 0) return; field = 1; }
//                                             ^ error: var.might.not.have.been.initialized
    Constructors(byte read) { int copy = this.field; field = copy; }
//                                           ^ error: var.might.not.have.been.initialized
    Constructors(short after) { this(); field = 1; }
//                                      ^ error: var.might.already.be.assigned
    Constructors(float before) { field = 1; this(); }
//                                              ^ error: var.might.already.be.assigned
    Constructors(double prologue) { field = 1; super(); }
    Constructors(String lambda) { Runnable r = () -> { int copy = field; }; field = 1; }
//                                                                ^ error: var.might.not.have.been.initialized
    Constructors(Object anonymous) { new Object() { int now = field; int later() { return field; } }; field = 1; }
//                                                            ^ error: var.might.not.have.been.initialized
    Constructors(int[] other) { int copy = Constructors.this.field; field = copy; }
}

class Initialized {
    final int field;
    { field = 1; }

    Initialized() {}
    Initialized(int again) { field = again; }
//                           ^ error: var.might.already.be.assigned
}

class Statics {
    static final int ASSIGNED;
    static final int FORGOTTEN;
//                   ^ error: var.might.not.have.been.initialized
    static int early = ASSIGNED + Statics.FORGOTTEN;
//                     ^ error: var.might.not.have.been.initialized
    static { ASSIGNED = 1; }
}

class NoConstructor {
    final int field;
//            ^ error: var.not.initialized.in.default.constructor
    Object anonymous = new Object() { final int own; };
//                                              ^ error: var.not.initialized.in.default.constructor
}

record Compact(int a) { Compact { a = this.a; } }
//                                        ^ error: var.might.not.have.been.initialized
record Canonical(int a, int b) { Canonical(int a, int b) { this.a = a; } }
//                                                                     ^ error: var.might.not.have.been.initialized
