import java.io.*;
import java.util.List;

class Typing {
    void run(int n, List<String> strings) throws Exception {
        int n = 0;
//          ^ error: already.defined
        if (n) {}
//          ^ error: prob.found.req
        for (int each : strings) {}
//                      ^ error: prob.found.req
        for (Object each : n) {}
//                         ^ error: foreach.not.applicable.to.type
        synchronized (n) {}
//      ^ error: type.found.req
        assert n > 0 : run(n, strings);
//                        ^ error: void.not.allowed.here
        try { new FileReader("").close(); } catch (IOException | FileNotFoundException e) {}
//                                                               ^ error: multicatch.types.must.be.disjoint
        try (Reader reader = new StringReader("")) { reader = null; }
//                  ^ warning: try.resource.not.referenced
//                                                   ^ error: try.resource.may.not.be.assigned
        class Local {}
        class Local {}
//      ^ error: already.defined
        throw "";
//      ^ error: prob.found.req
    }
}
