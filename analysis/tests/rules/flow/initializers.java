class Completes { { if (true) throw new Error(); } }
class Instance { { throw new Error(); } int next; }
//               ^ error: initializer.must.be.able.to.complete.normally
//                                          ^ error: unreachable.stmt
class Static { static { while (true) {} } }
//             ^ error: initializer.must.be.able.to.complete.normally

class Cycles {
    Cycles() { this(); }
//             ^ error: recursive.ctor.invocation
    Cycles(char entry) { this(1); }
//                       ^ error: recursive.ctor.invocation
    Cycles(int first) { this(1L); }
    Cycles(long second) { this(1); }
}
