import java.io.*;
import java.util.concurrent.Callable;

class Exceptions {
    static int io() throws IOException { return 0; }

    void calls() { io(); new FileReader(""); throw new Exception(); }
//                   ^ error: unreported.exception.need.to.catch.or.throw
//                       ^ error: unreported.exception.need.to.catch.or.throw
//                                           ^ error: unreported.exception.need.to.catch.or.throw
    void declared() throws Exception { io(); }
    void unchecked() { throw new IllegalStateException(); }
    void caught() { try { io(); } catch (FileNotFoundException narrower) {} }
//                          ^ error: unreported.exception.need.to.catch.or.throw
    void inHandler() { try { io(); } catch (IOException e) { io(); } }
//                                                             ^ error: unreported.exception.need.to.catch.or.throw
    void discarded() { try { io(); } finally { return; } }
//                                                     ^ warning: finally.cannot.complete
    <T extends Exception> void variable(T thrown) { throw thrown; }
//                                                  ^ error: unreported.exception.need.to.catch.or.throw

    void lambdas() throws IOException {
        Callable<Integer> allowed = () -> io();
        Runnable refused = () -> io();
//                                 ^ error: unreported.exception.need.to.catch.or.throw
    }

    void resources(Reader existing) {
        try (Reader declared = existing; existing) { declared.toString(); }
//                  ^ error: unreported.exception.implicit.close
//                                       ^ error: unreported.exception.need.to.catch.or.throw
    }

    void anonymous() { try { new Object() { int field = io(); }; } catch (IOException e) {} }

    static int staticField = io();
//                             ^ error: unreported.exception.need.to.catch.or.throw

    class Allowed { int field = io(); Allowed() throws IOException {} Allowed(int i) throws Exception {} }
    class Refused { int field = io(); Refused() throws IOException {} Refused(int i) {} }
//                                ^ error: unreported.exception.need.to.catch.or.throw
    class Implicit extends Allowed { Implicit() {} }
//                                              ^ error: unreported.exception.need.to.catch.or.throw
    class Default extends Allowed {}
//  ^ error: unreported.exception.default.constructor
}
