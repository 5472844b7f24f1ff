import java.io.IOException;

class BesideTypeErrors {
    void io(int i) throws IOException {}

    int stillAnalysed() { int a; missing(a); }
//                               ^ error: cant.resolve.location.args
//                                       ^ error: var.might.not.have.been.initialized
//                                           ^ error: missing.ret.stmt
    void throwsNothing() { try { io(missing); } catch (IOException e) {} }
//                                  ^ error: cant.resolve.location
//                                              ^ error: except.never.thrown.in.try
    void unknownHandler() { try { io(1); } catch (Missing e) {} }
//                                                ^ error: cant.resolve.location
    void unknownSecondHandler() { try { io(1); } catch (Error | Missing e) {} }
//                                        ^ error: unreported.exception.need.to.catch.or.throw
//                                                              ^ error: cant.resolve.location
    void finalInLoop(boolean b) { final int set = 0, blank; while (b) { set = 1; blank = 1; } }
//                                                                      ^ error: cant.assign.val.to.var
//                                                                               ^ error: var.might.be.assigned.in.loop
    void unknownException() { throw new Missing(); }
//                            ^ error: unreported.exception.need.to.catch.or.throw
//                                      ^ error: cant.resolve.location
    void anyClauseWillDo() throws IOException { throw new Missing(); }
//                                                        ^ error: cant.resolve.location
    int unknownPattern(Object o) { return switch (o) { case Missing m -> 1; }; }
//                                                          ^ error: cant.resolve.location
    int unknownEnum() { switch (missing) { case A: return 1; case B: return 2; } }
//                              ^ error: cant.resolve.location
//                                                                               ^ error: missing.ret.stmt
    int assignedByUnknownEnum() { int a; switch (missing) { case A: a = 1; } return a; }
//                                               ^ error: cant.resolve.location
    int jumpWithoutTarget() { break; }
//                            ^ error: break.outside.switch.loop
}
